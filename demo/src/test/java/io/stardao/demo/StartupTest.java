package io.stardao.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.ConnectionString;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoCollection;
import io.stardao.demo.data.TransferCommand;
import io.stardao.testing.ApplicationMongo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.bson.BsonDocument;
import org.bson.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import tools.jackson.databind.JsonNode;

@ExtendWith(OutputCaptureExtension.class)
class StartupTest {
  @TempDir Path folder;

  private static int command(String... options) {
    return TransferCommand.run(new SpringApplication(DemoApplication.class), Demo.quiet(options));
  }

  @Test
  void theEmbeddedStoreKeepsItsRowsAcrossARestartAndIsSeededOnce() {
    String product;
    JsonNode sold;
    try (Demo demo = new Demo(Demo.embeddedIn(folder))) {
      product =
          demo.create(
              "/products", "{'name':'Rake','category':'garden','price':12.5,'stockQuantity':3}");
      sold = demo.post(product + "/sales", "{'quantity':1}").json();
      demo.send("DELETE", "/orgs/1", "");
    }
    try (Demo demo = new Demo(Demo.embeddedIn(folder))) {
      assertThat(demo.get(product).json()).isEqualTo(sold);
      assertThat(demo.collect("/products?category=garden", "name"))
          .containsExactly("Watering can", "Rake", "Pruning shears");
      assertThat(demo.collect("/orgs?limit=9", "id")).containsExactlyInAnyOrder("2", "3");
    }
  }

  @Test
  void aUriWinsOverTheEmbeddedStoreAndSeedingCanBeLeftOut() {
    String uri = ApplicationMongo.newDatabaseUri("StartupTest of the demo");
    String database = new ConnectionString(uri).getDatabase();
    try (Demo demo =
            new Demo(Demo.embeddedIn(folder), "--spring.mongodb.uri=" + uri, "--demo.seed=false");
        MongoClient client = MongoClients.create(uri)) {
      demo.create("/orgs", "{'name':'x','slug':'x','website':'w'}");

      assertThat(client.getDatabase(database).getCollection("org").find())
          .singleElement()
          .returns("w", row -> row.get("url"));
      assertThat(folder).isEmptyDirectory();
    }
  }

  @Test
  void theAddressIsPrintedAndNoPasswordIsLogged(CapturedOutput output) {
    try (Demo demo =
        new Demo(
            Demo.embeddedIn(folder),
            "--logging.level.org.springframework.web=trace",
            "--logging.level.io.stardao=trace")) {
      assertThat(output)
          .contains(
              "http://127.0.0.1:"
                  + demo.context.getEnvironment().getProperty("local.server.port")
                  + "/");
      String user =
          demo.create(
              "/users", "{'name':'Bob','email':'bob@example.com','password':'hunter2hunter2'}");
      demo.patch(user, "{'password':'hunter2'}");
      demo.patch(user, "{'password':hunter2}");
      assertThat(output).contains("Writing [User").doesNotContain("hunter2", "pbkdf2");
    } finally {
      // Levels outlive the context.
      LoggingSystem logging = LoggingSystem.get(getClass().getClassLoader());
      logging.setLogLevel("org.springframework.web", null);
      logging.setLogLevel("io.stardao", null);
    }
  }

  @Test
  void theDynamoProfileRefusesToStartWithoutAnEndpoint(CapturedOutput output) {
    assertThatThrownBy(() -> new Demo("--spring.profiles.active=dynamodb"))
        .hasMessageContaining("spring.cloud.aws.dynamodb.endpoint");
    assertThat(output).contains("never falls back to AWS");
  }

  @Test
  void importAndExportRunInTheirOrder() {
    Path seed = Path.of("src/main/resources/seed/products.jsonl");
    Path exported = folder.resolve("products.jsonl");

    assertThat(
            command(
                Demo.embeddedIn(folder),
                "--import-products=" + seed,
                "--export-products=" + exported))
        .isZero();
    assertThat(exported).hasSameTextualContentAs(seed);
  }

  @Test
  void aFailedImportSaysWhyAndExitsWithOne(CapturedOutput output) throws IOException {
    Path file = Files.writeString(folder.resolve("orgs.jsonl"), "\n{\"id\":");

    assertThat(command(Demo.embeddedIn(folder), "--import-orgs=" + file)).isOne();
    assertThat(output.getErr()).contains("line 2").doesNotContain("\tat ");
  }

  @Test
  void aMistypedOptionShowsTheUsage(CapturedOutput output) {
    assertThat(command("--export=orgs.jsonl")).isEqualTo(2);
    assertThat(output.getErr()).contains("--export-orgs=FILE");
  }

  @Test
  void rowsThatNeedARepairAreFoundAndRepairedAndBadOnesStayAFailure(CapturedOutput output) {
    String uri = ApplicationMongo.newDatabaseUri("repairs of the demo");
    String store = "--spring.mongodb.uri=" + uri;
    try (MongoClient client = MongoClients.create(uri)) {
      MongoCollection<Document> tickets =
          client.getDatabase(new ConnectionString(uri).getDatabase()).getCollection("ticket");
      String old =
          "{_id: UUID('%s'), tenant: 't', number: %s, title: %s, createdAt: ISODate('2026-01-01T00:00:00Z')}";
      tickets
          .withDocumentClass(BsonDocument.class)
          .insertOne(BsonDocument.parse(old.formatted(UUID.randomUUID(), 1, "'old'")));

      assertThat(command(store, "--verify-rows")).isOne();
      assertThat(output)
          .contains("tickets: 1 needed a repair, 0 sound, 0 bad", "Nothing was written");
      assertThat(command(store, "--repair-rows", "--verify-rows")).isZero();

      tickets
          .withDocumentClass(BsonDocument.class)
          .insertOne(BsonDocument.parse(old.formatted(UUID.randomUUID(), 2, "{}")));
      assertThat(command(store, "--repair-rows")).isOne();
      assertThat(output)
          .contains("0 needed a repair, 1 sound, 1 bad", "title", "Mend them by hand");
    }
    assertThat(command("--verify-row")).isEqualTo(2);
  }
}
