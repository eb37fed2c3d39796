package io.stardao.spring.mongodb.internal.embedded;

import com.mongodb.ConnectionString;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoDatabase;
import de.bwaldvogel.mongo.MongoBackend;
import de.bwaldvogel.mongo.MongoServer;
import io.stardao.spring.internal.EmbeddedStore;
import java.nio.file.Path;
import java.time.Clock;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.bson.BsonDocument;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.boot.mongodb.autoconfigure.MongoConnectionDetails;

/** An in-process MongoDB-protocol server on a free loopback port, and the connection to it. */
public final class EmbeddedMongo implements MongoConnectionDetails, EmbeddedStore, DisposableBean {
  private static final Log LOG = LogFactory.getLog(EmbeddedMongo.class);
  private static final String LOOPBACK = "127.0.0.1";

  private final MongoServer server;
  private final ConnectionString connection;
  private final boolean inMemory;

  private EmbeddedMongo(MongoBackend backend, String database, @Nullable Path file) {
    this.server = new MongoServer(backend);
    this.inMemory = file == null;
    server.bind(LOOPBACK, 0);
    try {
      this.connection =
          new ConnectionString(
              "mongodb://" + LOOPBACK + ":" + server.getLocalAddress().getPort() + "/" + database);
    } catch (IllegalArgumentException badName) {
      server.shutdownNow();
      throw badName;
    }
    LOG.info(
        "Started an embedded MongoDB-protocol server for development at "
            + connection
            + ", with its data in "
            + (file == null ? "memory" : file));
  }

  public static EmbeddedMongo inMemory(String database) {
    return new EmbeddedMongo(new InMemoryBackend(Clock.systemUTC()), database, null);
  }

  public static EmbeddedMongo inFile(Path path, String database) {
    Path file = path.toAbsolutePath();
    return new EmbeddedMongo(new ReopeningBackend(file), database, file);
  }

  @Override
  public ConnectionString getConnectionString() {
    return connection;
  }

  @Override
  public void emptyIfInMemory() {
    if (!inMemory) {
      return;
    }
    // A client of its own can reach no other server, whatever the application's clients point at.
    try (MongoClient client = MongoClients.create(connection)) {
      for (String name : client.listDatabaseNames()) {
        MongoDatabase database = client.getDatabase(name);
        for (String collection : database.listCollectionNames()) {
          if (!collection.startsWith("system.")) {
            database.getCollection(collection).deleteMany(new BsonDocument());
          }
        }
      }
    }
  }

  @Override
  public void destroy() {
    server.shutdownNow();
  }
}
