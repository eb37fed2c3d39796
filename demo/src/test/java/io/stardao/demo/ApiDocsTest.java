package io.stardao.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.demo.Demo.Reply;
import io.stardao.testing.Dynalite;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/**
 * Sends what Swagger UI offers, each store in a demo of its own, since the examples change the seed
 * rows.
 */
class ApiDocsTest {
  @Test
  void everyExampleWorksOnTheEmbeddedStore(@TempDir Path folder) {
    try (Demo demo = new Demo(Demo.embeddedIn(folder))) {
      assertEveryExampleWorks(demo);
    }
  }

  @Test
  void everyExampleWorksOnDynalite() {
    try (Dynalite server = Dynalite.start();
        Demo demo = new Demo(Demo.at(server))) {
      assertEveryExampleWorks(demo);
    }
  }

  private static void assertEveryExampleWorks(Demo demo) {
    JsonNode docs = demo.get("/v3/api-docs").json();
    assertThat(docs.at("/info/title").asString()).isEqualTo("Stardao demo");
    List<String> sent = new ArrayList<>();
    for (var path : docs.get("paths").properties()) {
      for (var method : path.getValue().properties()) {
        String name = method.getKey() + " " + path.getKey();
        JsonNode operation = method.getValue();
        assertThat(operation.path("summary").asString("")).as(name).isNotBlank();
        assertThat(operation.at("/tags/0").asString())
            .as(name)
            .isIn("Orders", "Orgs", "Products", "Tickets", "Users");
        Reply reply = sendExample(demo, method.getKey(), path.getKey(), operation);
        assertThat(reply.status()).as(name + ": " + reply.text()).isBetween(200, 204);
        assertThat(reply.text()).as(name).doesNotContain("\"data\":[]");
        assertThat(operation.at("/responses/" + reply.status() + "/headers").propertyNames())
            .as(name)
            .containsExactlyInAnyOrderElementsOf(
                Stream.of("ETag", "Location")
                    .filter(header -> reply.header(header) != null)
                    .toList());
        sent.add(name);
      }
    }
    assertThat(sent).hasSize(31);

    JsonNode acme = demo.get("/orgs/1").json();
    assertThat(acme.has("email")).isFalse();
    assertThat(acme.get("address"))
        .isEqualTo(Demo.json("{'street':'1 Main Street','city':'Springfield','zip':'54321'}"));
    assertThat(acme.get("updatedBy").asString()).isEqualTo("ann");
  }

  private static Reply sendExample(Demo demo, String method, String path, JsonNode operation) {
    List<String> query = new ArrayList<>();
    List<String> headers = new ArrayList<>();
    for (JsonNode parameter : operation.path("parameters")) {
      if (parameter.has("example")) {
        String name = parameter.get("name").asString();
        String value = parameter.get("example").asString();
        switch (parameter.get("in").asString()) {
          case "path" -> path = path.replace("{" + name + "}", value);
          case "query" -> query.add(name + "=" + value);
          default -> headers.addAll(List.of(name, value));
        }
      }
    }
    return demo.send(
        method.toUpperCase(Locale.ROOT),
        path + "?" + String.join("&", query),
        operation.at("/requestBody/content/application~1json/example").toString(),
        headers.toArray(String[]::new));
  }
}
