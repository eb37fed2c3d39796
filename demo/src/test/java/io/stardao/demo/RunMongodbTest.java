package io.stardao.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import io.stardao.testing.DemoMongod;
import io.stardao.testing.Mongod;
import io.stardao.testing.RealMongo;
import java.io.IOException;
import java.nio.file.Path;
import org.bson.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@RealMongo
class RunMongodbTest {
  @Test
  void theServerKeepsItsRowsAcrossARestartOnAnotherPort(@TempDir Path folder) throws IOException {
    for (int start = 1; start <= 2; start++) {
      try (Mongod server = DemoMongod.start(folder);
          MongoClient client = MongoClients.create(server.uri())) {
        var rows = client.getDatabase("demo").getCollection("rows");
        rows.insertOne(new Document());

        assertThat(rows.countDocuments()).isEqualTo(start);
      }
    }
  }
}
