package io.stardao.mongodb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoCollection;
import io.stardao.annotation.Id;
import io.stardao.annotation.SortKey;
import io.stardao.annotation.Unique;
import io.stardao.dao.Dao;
import io.stardao.exception.TableSetupException;
import io.stardao.testing.Logs;
import io.stardao.testing.MongodCluster;
import io.stardao.testing.RealMongo;
import io.stardao.testing.TestMongo;
import java.util.UUID;
import org.bson.Document;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What set-up says about a collection that is sharded. */
@RealMongo
class ShardedCollectionTest {
  record Shop(@Id String id, String region) {}

  record Signed(@Id String id, String region, @Unique String name) {}

  record Scoped(@Id String id, String region, @Unique(within = "region") String name) {}

  record Shelf(@Id String region, @SortKey int number) {}

  @AutoClose private static MongodCluster cluster;
  @AutoClose private static MongoClient client;

  @AutoClose private final Logs logs = new Logs("io.stardao.mongodb");

  @BeforeAll
  static void start() {
    cluster = MongodCluster.sharded(1);
    client = MongoClients.create(cluster.uri());
  }

  private static <M> Dao<M, M, Object, String> shardedBy(String key, Class<M> model) {
    MongoCollection<Document> collection =
        TestMongo.database(client).getCollection(UUID.randomUUID().toString());
    cluster
        .primary()
        .admin(
            new Document("shardCollection", collection.getNamespace().getFullName())
                .append("key", Document.parse(key)));
    return new AbstractMongoDao<>(model, model, collection) {};
  }

  @Test
  void aShardKeyThatLetsAnIdBeStoredTwiceIsReported() {
    var shops = shardedBy("{region: 1}", Shop.class);

    shops.initTable();
    shops.verifyTable();

    assertThat(logs.take())
        .hasSize(2)
        .allSatisfy(line -> assertThat(line).contains("{\"region\": 1}", "two rows with one id"));
  }

  @Test
  void aShardKeyThatFollowsFromTheIdIsNotReported() {
    shardedBy("{_id: 'hashed'}", Shop.class).initTable();
    shardedBy("{region: 1}", Shelf.class).initTable();

    assertThat(logs.take()).isEmpty();
  }

  @Test
  void aUniqueValueMustBeScopedByTheShardKey() {
    assertThatThrownBy(shardedBy("{region: 1}", Signed.class)::initTable)
        .isInstanceOf(TableSetupException.class)
        .hasMessageContainingAll("it is sharded", "@Unique(within)", "region");

    var scoped = shardedBy("{region: 1}", Scoped.class);
    scoped.initTable();
    scoped.create(new Scoped("a", "north", "x"));
    assertThatThrownBy(() -> scoped.create(new Scoped("b", "north", "x")))
        .hasMessage("Another Scoped has the same name");
  }

  @Test
  void aDropSaysThatTheShardingIsGone() {
    shardedBy("{_id: 'hashed'}", Shop.class).dropAndInitTable();

    assertThat(logs.take())
        .singleElement()
        .asString()
        .contains("hashed", "Run shardCollection again");
  }
}
