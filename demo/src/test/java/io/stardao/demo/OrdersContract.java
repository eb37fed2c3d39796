package io.stardao.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.demo.Demo.Reply;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What orders and the products' history do on every store. */
abstract class OrdersContract {
  private final Demo demo;
  private final String saw;
  private final String nail;

  OrdersContract(Demo demo) {
    this.demo = demo;
    this.saw = product(5);
    this.nail = product(100);
  }

  private String product(int stock) {
    return demo.create(
        "/products",
        "{'name':'x','category':'ordered','price':2.5,'stockQuantity':" + stock + "}",
        "X-User",
        "ann");
  }

  private String lines(int nails, int saws) {
    return "{'lines':[{'productId':'%s','quantity':%s},{'productId':'%s','quantity':%s}]}"
        .formatted(nail.replace("/products/", ""), nails, saw.replace("/products/", ""), saws);
  }

  private List<Integer> stock() {
    return Stream.of(nail, saw)
        .map(product -> demo.get(product).json().get("stockQuantity").asInt())
        .toList();
  }

  private List<Reply> together(int count, String path, String body, String... headers) {
    return IntStream.range(0, count)
        .mapToObj(any -> demo.sendAsync("POST", path, body, headers))
        .toList()
        .stream()
        .map(CompletableFuture::join)
        .toList();
  }

  @Test
  void anOrderTakesAllOfItsStockOrNoneAndUsesUpNoNumberIfItFails() {
    long first = demo.get(demo.create("/orders", lines(10, 2))).json().get("number").asLong();

    Reply tooMany = demo.post("/orders", lines(10, 4));
    assertThat(tooMany.status()).isEqualTo(409);
    assertThat(tooMany.text()).contains("Only 3 in stock");
    assertThat(demo.post("/orders", lines(0, 1)).refusedFields())
        .containsExactly("lines[0].quantity");
    assertThat(stock()).containsExactly(90, 3);

    assertThat(demo.post("/orders", lines(1, 1)).json().get("number").asLong())
        .isEqualTo(first + 1);
  }

  @Test
  void concurrentOrdersNeverOversellAndGetNumbersOfTheirOwn() {
    List<Reply> replies = together(8, "/orders", lines(1, 1));

    assertThat(replies)
        .extracting(Reply::status)
        .containsExactlyInAnyOrder(201, 201, 201, 201, 201, 409, 409, 409);
    assertThat(replies)
        .filteredOn(reply -> reply.status() == 201)
        .extracting(reply -> reply.json().get("number"))
        .doesNotHaveDuplicates();
    assertThat(stock()).containsExactly(95, 0);
  }

  @Test
  void aRepeatedKeyGivesTheFirstOrderAgain() {
    List<Reply> replies =
        together(6, "/orders", lines(1, 5), "Idempotency-Key", UUID.randomUUID().toString());

    assertThat(replies).extracting(Reply::status).containsOnly(201);
    assertThat(replies).extracting(Reply::text).containsOnly(replies.get(0).text());
    assertThat(stock()).containsExactly(99, 0);
  }

  @Test
  void cancellingReturnsTheStockOnceEvenIfAProductIsGone() {
    String order = demo.create("/orders", lines(10, 2));
    demo.send("DELETE", saw, "");

    assertThat(together(6, order + "/cancel", ""))
        .extracting(reply -> reply.json().get("status").asString())
        .containsOnly("CANCELLED");
    assertThat(demo.get(nail).json().get("stockQuantity").asInt()).isEqualTo(100);
  }

  @Test
  void theHistorySaysWhoChangedWhatAndOutlivesTheProduct() {
    demo.patch(saw, "{'price':3.75,'tags':['sharp']}", "X-User", "bob");
    demo.post("/orders", lines(1, 9));
    demo.create("/orders", lines(1, 2), "X-User", "cy");
    demo.send("DELETE", saw, "");

    JsonNode history = demo.get(saw + "/history").json().get("data");

    assertThat(history.values())
        .extracting(entry -> entry.get("by").asString())
        .containsExactly("ann", "bob", "cy", "anonymous");
    assertThat(history.at("/1/changes"))
        .isEqualTo(
            Demo.json(
                "[{'field':'price','before':2.5,'after':3.75},{'field':'tags','after':['sharp']}]"));
    assertThat(history.at("/2/changes"))
        .isEqualTo(Demo.json("[{'field':'stockQuantity','before':5,'after':3}]"));
    assertThat(Instant.parse(history.at("/1/at").asString()))
        .isAfter(Instant.now().minusSeconds(600));
  }
}
