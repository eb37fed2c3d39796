package io.stardao.testing;

import com.mongodb.ConnectionString;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import de.bwaldvogel.mongo.MongoServer;
import de.bwaldvogel.mongo.backend.memory.MemoryBackend;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import org.bson.Document;

/**
 * The MongoDB that the tests share: an in-process server, or the one named by {@code
 * stardao.test.mongodb.uri}.
 */
public final class TestMongo {
  private static final String REAL_URI = System.getProperty("stardao.test.mongodb.uri");
  private static final List<String> COLLECTIONS = new CopyOnWriteArrayList<>();
  private static final MongoServer SERVER = REAL_URI == null ? startServer() : null;
  private static final MongoClient CLIENT = MongoClients.create(uri());

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(TestMongo::cleanUp));
  }

  private TestMongo() {}

  /** Starts a server of the caller's own, for tests that break or script it. */
  public static MongoServer startServer() {
    MongoServer server = new MongoServer(new MemoryBackend());
    server.bind("127.0.0.1", 0);
    return server;
  }

  public static String uri() {
    return SERVER == null ? REAL_URI : "mongodb://127.0.0.1:" + SERVER.getLocalAddress().getPort();
  }

  public static MongoDatabase database() {
    return database(CLIENT);
  }

  /** Returns the tests' database through another client of the same server. */
  public static MongoDatabase database(MongoClient client) {
    return client.getDatabase(
        Objects.requireNonNullElse(new ConnectionString(uri()).getDatabase(), "stardao_test"));
  }

  /** Returns a collection that no other test uses, and that is dropped at the end. */
  public static MongoCollection<Document> newCollection() {
    String name = TableNames.next();
    COLLECTIONS.add(name);
    return database().getCollection(name);
  }

  private static void cleanUp() {
    if (SERVER == null) {
      COLLECTIONS.forEach(name -> database().getCollection(name).drop());
    }
    CLIENT.close();
    if (SERVER != null) {
      SERVER.shutdownNow();
    }
  }
}
