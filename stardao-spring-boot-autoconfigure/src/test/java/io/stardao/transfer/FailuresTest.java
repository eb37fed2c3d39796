package io.stardao.transfer;

import static io.stardao.transfer.Texts.json;
import static io.stardao.transfer.Texts.orgLines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoCollection;
import de.bwaldvogel.mongo.MongoServer;
import io.stardao.dao.Dao;
import io.stardao.exception.DataMappingException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.testing.Backend;
import io.stardao.testing.Org;
import io.stardao.testing.PartialOrg;
import io.stardao.testing.TestMongo;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bson.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FailuresTest {
  @TempDir Path folder;

  private static AbstractMongoDao<Org, PartialOrg, Long, String> orgsIn(
      MongoCollection<Document> collection) {
    return new AbstractMongoDao<>(Org.class, PartialOrg.class, collection) {};
  }

  @Test
  void anExportThatMeetsADamagedRowLeavesTheEarlierFileAndNoOther() throws IOException {
    var orgs = orgsIn(TestMongo.newCollection());
    Transfer.of(orgs).importFrom(json(orgLines(1, 200)));
    orgs.getCollection().insertOne(new Document("_id", 999L).append("name", 5));
    Path file = Files.writeString(folder.resolve("orgs.jsonl"), "earlier");

    assertThatExceptionOfType(TransferException.class)
        .isThrownBy(() -> Transfer.of(orgs).exportTo(file))
        .withMessageContainingAll("row 999", "name")
        .withCauseInstanceOf(DataMappingException.class);

    assertThat(file).hasContent("earlier");
    assertThat(folder.toFile().list()).containsExactly("orgs.jsonl");
  }

  @Test
  void anExportNamesAFolderThatIsMissingOrInTheWay() {
    Transfer<Org> transfer = Transfer.of(Backend.MEMORY.dao(Org.class, PartialOrg.class));

    assertThatThrownBy(() -> transfer.exportTo(folder.resolve("none/orgs.jsonl")))
        .hasMessageContaining("none does not exist");
    assertThatThrownBy(() -> transfer.exportTo(folder))
        .hasMessageContaining("is not a regular file");
  }

  @Test
  void anExportReportsAFullDisk() {
    Transfer<Org> transfer = Transfer.of(Backend.MEMORY.dao(Org.class, PartialOrg.class));
    transfer.importFrom(json(orgLines(1, 1)));
    OutputStream full =
        new ByteArrayOutputStream() {
          @Override
          public void flush() throws IOException {
            throw new IOException("No space left");
          }
        };

    assertThatExceptionOfType(TransferException.class)
        .isThrownBy(() -> transfer.exportTo(full))
        .withMessageContaining("No space left");
  }

  @Test
  void anOutageStopsTheRunHoweverManyBadRowsAreAllowed() {
    MongoServer server = TestMongo.startServer();
    try (MongoClient client =
        MongoClients.create(
            "mongodb://127.0.0.1:"
                + server.getLocalAddress().getPort()
                + "/?serverSelectionTimeoutMS=1500")) {
      Transfer<Org> transfer =
          Transfer.of(orgsIn(client.getDatabase("d").getCollection("c")))
              .maxBadRows(5000)
              .onProgress(report -> server.shutdownNow());

      assertThatExceptionOfType(TransferException.class)
          .isThrownBy(() -> transfer.importFrom(json(orgLines(1, 1500))))
          .withCauseInstanceOf(DataUnavailableException.class)
          .satisfies(
              stop -> assertThat(stop.getReport()).hasToString("1000 written, 0 skipped, 0 bad"));
    }
  }

  @Test
  void aCopyNamesTheRowThatTheTargetCannotHold() {
    Dao<Org, PartialOrg, Long, String> source = Backend.MEMORY.dao(Org.class, PartialOrg.class);
    source.createAll(
        List.of(Org.acme().id(1L).build(), Org.acme().id(2L).name("x".repeat(500_000)).build()));

    TransferReport report =
        Transfer.of(source).maxBadRows(1).copyTo(Backend.DYNAMODB.dao(Org.class, PartialOrg.class));

    assertThat(report.written()).isOne();
    assertThat(report.badRows()).singleElement().asString().contains("(id 2)", "400 KB");
  }

  @Test
  void theListenerHearsOfEachBatchAndOfTheEnd() {
    List<Long> totals = new ArrayList<>();
    Transfer<Org> transfer =
        Transfer.of(Backend.MEMORY.dao(Org.class, PartialOrg.class))
            .onProgress(report -> totals.add(report.written()));

    transfer.importFrom(json(orgLines(1, 1200)));
    transfer.exportTo(OutputStream.nullOutputStream());

    assertThat(totals).containsExactly(1000L, 1200L, 1200L, 1000L, 1200L);
  }

  @Test
  void aDaoThatIsNotStardaosOwnIsRefused() {
    Dao<?, ?, ?, ?> foreign =
        (Dao<?, ?, ?, ?>)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Dao.class},
                (proxy, method, args) -> null);

    assertThatThrownBy(() -> Transfer.of(foreign))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("not a wrapper");
  }
}
