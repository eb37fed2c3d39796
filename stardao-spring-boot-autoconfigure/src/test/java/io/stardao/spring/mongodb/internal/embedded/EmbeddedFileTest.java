package io.stardao.spring.mongodb.internal.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.mongodb.MongoNamespace;
import com.mongodb.MongoWriteException;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.IndexOptions;
import de.bwaldvogel.mongo.MongoBackend;
import de.bwaldvogel.mongo.MongoServer;
import de.bwaldvogel.mongo.backend.h2.H2Backend;
import io.stardao.annotation.Id;
import io.stardao.annotation.Unique;
import io.stardao.dao.Dao;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.TableSetupException;
import io.stardao.mongodb.AbstractMongoDao;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedFileTest {
  record Guest(@Id long id, @Unique @Nullable String name) {}

  @TempDir Path folder;

  @Test
  void aUniqueIndexIsRefusedAtEachStartUntilTheDuplicateIsGone() {
    start(
        db ->
            rows(db).insertMany(json("{_id:1,name:'a'}", "{_id:2,name:'a'}", "{_id:3,name:'c'}")));
    for (int start = 0; start < 2; start++) {
      start(
          db ->
              assertThatExceptionOfType(TableSetupException.class)
                  .isThrownBy(guests(db)::initTable));
    }
    start(db -> rows(db).deleteOne(BsonDocument.parse("{_id:2}")));
    start(db -> guests(db).initTable());

    start(
        db -> {
          guests(db).verifyTable();
          assertThatExceptionOfType(DataConflictException.class)
              .isThrownBy(() -> guests(db).create(new Guest(4, "c")));
        });
  }

  /** Releases up to 0.2.0 kept their files with the server library's own backend. */
  @Test
  void aFileOfTheLibrarysOwnBackendKeepsItsRowsAndRules() {
    List<BsonDocument> stored =
        json(
            "{_id:1,name:'a'}",
            "{_id:{$numberLong:'2'},name:'b'}",
            "{_id:'text',name:'c'}",
            "{_id:{id:1,sort:'x'},name:'d'}",
            "{_id:UUID('00000000-0000-0000-0000-000000000001'),name:'e'}",
            "{_id:ObjectId('000000000000000000000001'),name:'f'}");
    run(
        new H2Backend(file().toString()),
        db -> {
          rows(db).createIndex(BsonDocument.parse("{name:1}"), new IndexOptions().unique(true));
          rows(db).insertMany(stored);
        });

    start(
        db -> {
          assertThat(rows(db).find()).containsExactlyInAnyOrderElementsOf(stored);
          assertThatExceptionOfType(MongoWriteException.class)
              .isThrownBy(() -> rows(db).insertOne(BsonDocument.parse("{_id:9,name:'f'}")));
          for (BsonDocument row : stored) {
            assertThat(rows(db).findOneAndDelete(new BsonDocument("_id", row.get("_id"))))
                .isEqualTo(row);
          }
          assertThat(rows(db).find()).isEmpty();
        });
  }

  @Test
  void aRenameAndADropOutliveARestart() {
    start(
        db -> {
          db.getCollection("old").createIndex(BsonDocument.parse("{name:1}"));
          db.getCollection("old", BsonDocument.class).insertMany(json("{_id:1}"));
          db.getCollection("old").renameCollection(new MongoNamespace("test.rows"));
          db.getCollection("gone", BsonDocument.class).insertMany(json("{_id:1}"));
          db.getCollection("gone").drop();
        });

    start(
        db -> {
          assertThat(db.listCollectionNames()).containsExactly("rows");
          assertThat(rows(db).find()).containsExactlyElementsOf(json("{_id:1}"));
          assertThat(rows(db).listIndexes().map(index -> index.get("name")).into(new ArrayList<>()))
              .containsExactlyInAnyOrder("_id_", "name_1");
          assertThat(db.getCollection("gone").find()).isEmpty();
        });
  }

  private Path file() {
    return folder.resolve("data.mv");
  }

  private void start(Consumer<MongoDatabase> use) {
    run(new ReopeningBackend(file()), use);
  }

  private static void run(MongoBackend backend, Consumer<MongoDatabase> use) {
    MongoServer server = new MongoServer(backend);
    server.bind("127.0.0.1", 0);
    try (MongoClient client = MongoClients.create(server.getConnectionString())) {
      use.accept(client.getDatabase("test"));
    } finally {
      server.shutdownNow();
    }
  }

  private static MongoCollection<BsonDocument> rows(MongoDatabase database) {
    return database.getCollection("rows", BsonDocument.class);
  }

  private static Dao<Guest, Guest, Long, String> guests(MongoDatabase database) {
    return new AbstractMongoDao<>(Guest.class, Guest.class, database.getCollection("rows")) {};
  }

  private static List<BsonDocument> json(String... rows) {
    return Stream.of(rows).map(BsonDocument::parse).toList();
  }
}
