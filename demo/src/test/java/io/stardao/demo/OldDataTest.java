package io.stardao.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoDatabase;
import io.stardao.testing.Dynalite;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.io.ClassPathResource;
import tools.jackson.databind.JsonNode;

/**
 * Opens what the demos of earlier releases wrote: their seed rows, orgs that share slugs, three
 * products and, from 0.2.0, a user who changed her address from first@ to zoe@. Never edit the
 * samples.
 */
@ParameterizedClass
@ValueSource(strings = {"0.1.0", "0.2.0"})
record OldDataTest(String release) {
  @Test
  void theEmbeddedStoreOpensOnItsOldIndexes(@TempDir Path folder) throws IOException {
    try (InputStream file = new GZIPInputStream(sample("demo.mv.db.gz").getInputStream())) {
      Files.copy(file, folder.resolve("demo.mv.db"));
    }
    try (Demo demo = new Demo(Demo.embeddedIn(folder))) {
      assertServesTheOldRows(demo);
      // MongoDB itself would refuse a second index of the same keys.
      assertThat(demo.context.getBean(MongoDatabase.class).getCollection("product").listIndexes())
          .extracting(index -> index.getString("name"))
          .containsExactlyInAnyOrder(
              "_id_", release.equals("0.1.0") ? "category_1_price_1__id_1" : "by-category");
    }
  }

  @Test
  void theDynamoTablesOpenOnTheirOldIndexes() throws IOException {
    try (Dynalite server = Dynalite.start()) {
      server.replay(sample("dynamodb.txt").getContentAsString(UTF_8).lines().toList());
      try (Demo demo = new Demo(Demo.at(server))) {
        assertServesTheOldRows(demo);
      }
    }
  }

  private ClassPathResource sample(String file) {
    return new ClassPathResource(release + "/" + file);
  }

  private void assertServesTheOldRows(Demo demo) {
    JsonNode lowestTwin =
        demo.get("/orgs")
            .json()
            .get("data")
            .valueStream()
            .filter(org -> org.get("slug").asString().equals("twin"))
            .min(Comparator.comparingLong(org -> org.get("id").asLong()))
            .orElseThrow();
    assertThat(demo.get("/orgs/by-slug/twin").json()).isEqualTo(lowestTwin);
    assertThat(demo.get("/orgs/by-slug/acme").json().get("id").asLong()).isOne();
    demo.create("/orgs", "{'name':'T3','slug':'twin'}");

    String old = "/products?limit=1&category=old";
    assertThat(demo.collect(old, "price")).map(Double::valueOf).containsExactly(9.5, 9.5, 100.0);
    String sales = "/products/" + demo.collect(old, "id").get(0) + "/sales";
    assertThat(demo.post(sales, "{'quantity':2}").json().get("stockQuantity").asInt()).isOne();
    assertThat(demo.post(sales, "{'quantity':2}").text()).contains("Only 1 in stock");

    // The demo of 0.1.0 had no users.
    assertThat(register(demo, "zoe@example.com")).isEqualTo(release.equals("0.1.0") ? 201 : 409);
    assertThat(register(demo, "first@example.com")).isEqualTo(201);
    assertThat(register(demo, "first@example.com")).isEqualTo(409);
  }

  private static int register(Demo demo, String email) {
    return demo.post("/users", "{'name':'N','email':'" + email + "','password':'a long password'}")
        .status();
  }
}
