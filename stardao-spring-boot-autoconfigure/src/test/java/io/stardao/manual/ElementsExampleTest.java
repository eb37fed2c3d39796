package io.stardao.manual;

import static io.stardao.manual.PartialOrder.LINES;
import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Creatable;
import io.stardao.annotation.Id;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.Version;
import io.stardao.memory.InMemoryDao;
import io.stardao.spring.StardaoAutoConfiguration;
import io.stardao.spring.StardaoJacksonAutoConfiguration;
import io.stardao.spring.web.StardaoWebMvcAutoConfiguration;
import io.stardao.update.Create;
import io.stardao.update.Update;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.http.converter.autoconfigure.HttpMessageConvertersAutoConfiguration;
import org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** Runs the manual's example of editing the lines of an order. */
class ElementsExampleTest {
  // docs:start models
  @AutoPartial
  record Line(@Creatable @NotBlank String sku, @Updatable @Positive int unitCount) {}

  @AutoPartial
  record Order(@Id UUID id, @Size(max = 2) List<Line> lines, @Version long version) {}

  // docs:end models

  static class Orders extends InMemoryDao<Order, PartialOrder, UUID, String> {
    Orders() {
      super(Order.class, PartialOrder.class);
    }
  }

  @RestController
  static class Lines {
    private final Orders orders;

    Lines(Orders orders) {
      this.orders = orders;
    }

    // docs:start handlers
    @PostMapping("/orders/{id}/lines")
    Order add(@PathVariable UUID id, @RequestBody Create<PartialLine> body) {
      return orders.updateAndLoad(id, Update.appendElementFrom(LINES, PartialLine.SKU, body));
    }

    @PatchMapping("/orders/{id}/lines/{sku}")
    Order change(
        @PathVariable UUID id, @PathVariable String sku, @RequestBody Update<PartialLine> body) {
      return orders.updateAndLoad(id, Update.updateElement(LINES, PartialLine.SKU, sku, body));
    }

    @DeleteMapping("/orders/{id}/lines/{sku}")
    Order remove(@PathVariable UUID id, @PathVariable String sku) {
      return orders.updateAndLoad(id, Update.removeElement(LINES, PartialLine.SKU, sku));
    }
    // docs:end handlers
  }

  @Test
  void linesAreAddedChangedAndRemovedOverHttp() {
    new WebApplicationContextRunner()
        .withConfiguration(
            AutoConfigurations.of(
                WebMvcAutoConfiguration.class,
                HttpMessageConvertersAutoConfiguration.class,
                JacksonAutoConfiguration.class,
                StardaoAutoConfiguration.class,
                StardaoJacksonAutoConfiguration.class,
                StardaoWebMvcAutoConfiguration.class))
        .withPropertyValues(
            "spring.jackson.property-naming-strategy=SNAKE_CASE", "spring.stardao.checks=fail")
        .withBean(Orders.class)
        .withBean(Lines.class)
        .run(
            context -> {
              MockMvcTester mvc = MockMvcTester.from(context);
              UUID id =
                  context
                      .getBean(Orders.class)
                      .create(PartialOrder.builder().lines(List.of(new Line("a", 1))).build())
                      .id();
              String lines = "/orders/" + id + "/lines";

              assertThat(json(mvc.post().uri(lines), "{'sku':'b','unit_count':2}"))
                  .hasHeader("ETag", "\"2\"");
              assertThat(json(mvc.post().uri(lines), "{'sku':'b','unit_count':2}")).hasStatus(409);
              assertThat(json(mvc.post().uri(lines), "{'sku':'c','unit_count':2}")).hasStatus(400);
              assertThat(json(mvc.patch().uri(lines + "/c"), "{'unit_count':3}")).hasStatus(404);
              assertThat(json(mvc.patch().uri(lines + "/b"), "{'unit_count':0}"))
                  .bodyJson()
                  .extractingPath("detail")
                  .isEqualTo("unit_count must be greater than 0");
              assertThat(
                      json(mvc.patch().uri(lines + "/b"), "{'unit_count':3}")
                          .header("If-Match", "\"1\""))
                  .hasStatus(412);
              assertThat(
                      json(mvc.patch().uri(lines + "/b"), "{'unit_count':3}")
                          .header("If-Match", "\"2\""))
                  .hasStatusOk();
              assertThat(mvc.delete().uri(lines + "/a"))
                  .bodyJson()
                  .isLenientlyEqualTo(
                      "{\"lines\":[{\"sku\":\"b\",\"unit_count\":3}],\"version\":4}");
            });
  }

  private static MockMvcTester.MockMvcRequestBuilder json(
      MockMvcTester.MockMvcRequestBuilder request, String body) {
    return request.contentType("application/json").content(body.replace('\'', '"'));
  }
}
