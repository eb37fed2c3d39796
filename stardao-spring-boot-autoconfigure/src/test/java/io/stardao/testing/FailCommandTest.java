package io.stardao.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoCollection;
import org.bson.Document;
import org.junit.jupiter.api.Test;

@RealMongo
class FailCommandTest {
  @Test
  void onlyTheNamedClientFailsAndOnlyUntilItIsStopped() {
    try (MongoClient client = TestMongo.newClient("failing");
        FailCommand fault =
            FailCommand.always("failing", "{failCommands: ['insert'], errorCode: 8}")) {
      MongoCollection<Document> rows = TestMongo.newCollection(client);

      assertThatThrownBy(() -> rows.insertOne(new Document())).hasMessageContaining("failCommand");
      TestMongo.newCollection().insertOne(new Document());

      assertThat(fault.stop()).isOne();
      rows.insertOne(new Document());
      assertThat(rows.countDocuments()).isOne();
    }
  }
}
