package io.stardao.spring.mongodb.internal.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.FindOneAndUpdateOptions;
import com.mongodb.client.model.ReturnDocument;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.bson.Document;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmbeddedRepliesTest {
  private static final int WRITES = 1000;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachReplyShowsOneStateOfARow(boolean inFile, @TempDir Path folder) throws Exception {
    EmbeddedMongo server =
        inFile
            ? EmbeddedMongo.inFile(folder.resolve("db"), "test")
            : EmbeddedMongo.inMemory("test");
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try (MongoClient client = MongoClients.create(server.getConnectionString())) {
      MongoCollection<Document> rows = client.getDatabase("test").getCollection("rows");
      rows.insertMany(List.of(Document.parse("{_id:0}"), Document.parse("{_id:1,a:0,b:0}")));
      Callable<Integer> incrementAndRead =
          () -> {
            Document written =
                rows.findOneAndUpdate(
                    Document.parse("{_id:1}"),
                    Document.parse("{$inc:{a:1,b:1}}"),
                    new FindOneAndUpdateOptions().returnDocument(ReturnDocument.AFTER));
            assertThat(rows.find().batchSize(1).into(new ArrayList<>()))
                .allMatch(row -> row.getInteger("a", 0) == row.getInteger("b", 0));
            return written.getInteger("a");
          };

      List<Integer> results = new ArrayList<>();
      for (Future<Integer> result :
          threads.invokeAll(Collections.nCopies(WRITES, incrementAndRead))) {
        results.add(result.get());
      }

      assertThat(results).hasSize(WRITES).doesNotHaveDuplicates();
    } finally {
      threads.shutdownNow();
      server.destroy();
    }
  }
}
