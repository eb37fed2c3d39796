package io.stardao.testing;

import com.mongodb.ConnectionString;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import de.bwaldvogel.mongo.MongoServer;
import de.bwaldvogel.mongo.backend.memory.MemoryBackend;
import io.stardao.mongodb.client.MongoDatabases;
import org.bson.Document;

/**
 * The MongoDB that the tests share: a real replica set of one, or the library's embedded server
 * where there is no {@code mongod}. Tests that need the real one are marked {@link RealMongo}.
 */
public final class TestMongo {
  /** Puts {@code mongos} and two shards in the replica set's place, and shards each collection. */
  private static final boolean SHARDED = Boolean.getBoolean("stardao.test.mongodb.sharded");

  private static final String DATABASE = "stardao_test";

  private TestMongo() {}

  private static final class Real {
    static final MongodCluster CLUSTER =
        SHARDED ? MongodCluster.sharded(2) : MongodCluster.replicaSet(1);
    static final Mongod PRIMARY = CLUSTER.primary();
  }

  private static final class Shared {
    static final MongoClient CLIENT = MongoClients.create(uri());
  }

  /** Starts a plain mongo-java-server of the caller's own, for tests that stop or script it. */
  public static MongoServer startServer() {
    MongoServer server = new MongoServer(new MemoryBackend());
    server.bind("127.0.0.1", 0);
    return server;
  }

  public static boolean isReal() {
    return SHARDED || Mongod.PROGRAM.isAvailable();
  }

  /** Returns the server's URI. More options can be added after an {@code &}. */
  public static String uri() {
    return isReal() ? Real.CLUSTER.uri() : TestEmbedded.uri();
  }

  /** Returns the server's port, for a proxy. Its clients need {@code directConnection=true}. */
  public static int port() {
    return Integer.parseInt(new ConnectionString(uri()).getHosts().get(0).replaceAll(".*:", ""));
  }

  /** Returns the client that the tests share. Do not close it. */
  public static MongoClient client() {
    return Shared.CLIENT;
  }

  /** Returns a client for the caller to close, under a name that {@link FailCommand} can aim at. */
  public static MongoClient newClient(String appName) {
    return MongoClients.create(uri() + "&heartbeatFrequencyMS=500&appName=" + appName);
  }

  /** Runs a command in the real server's {@code admin} database. */
  public static Document admin(Document command) {
    return Real.PRIMARY.admin(command);
  }

  public static MongoDatabase database() {
    return database(client());
  }

  /** Returns the tests' database through another client of the same server. */
  public static MongoDatabase database(MongoClient client) {
    return MongoDatabases.of(client, DATABASE);
  }

  /** Returns a collection that no other test uses. */
  public static MongoCollection<Document> newCollection() {
    return newCollection(client());
  }

  public static MongoCollection<Document> newCollection(MongoClient client) {
    MongoCollection<Document> collection = database(client).getCollection(TableNames.next());
    if (SHARDED) {
      admin(
          new Document("shardCollection", collection.getNamespace().getFullName())
              .append("key", new Document("_id", "hashed")));
    }
    return collection;
  }
}
