package io.stardao.testing;

import com.mongodb.ConnectionString;
import com.mongodb.MongoClientSettings;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoCollection;
import de.bwaldvogel.mongo.MongoServer;
import io.stardao.mongodb.client.MongoDatabases;
import java.util.concurrent.TimeUnit;
import org.bson.Document;

/** A server behind a {@link FaultProxy}, with a client that gives up quickly. */
public final class ProxiedMongo implements AutoCloseable {
  private final Runnable stopServer;
  private final FaultProxy proxy;
  private final MongoClient client;

  public ProxiedMongo() {
    this("");
  }

  /**
   * Starts a plain mongo-java-server. {@code options} are added to the URI, such as {@code
   * &timeoutMS=500}.
   */
  public ProxiedMongo(String options) {
    this(TestMongo.startServer(), options);
  }

  /** Puts the proxy before the server of {@link TestMongo}. */
  public static ProxiedMongo shared(String options) {
    return new ProxiedMongo(TestMongo.port(), () -> {}, "&directConnection=true" + options);
  }

  private ProxiedMongo(MongoServer server, String options) {
    this(server.getLocalAddress().getPort(), server::shutdownNow, options);
  }

  private ProxiedMongo(int port, Runnable stopServer, String options) {
    this.stopServer = stopServer;
    proxy = new FaultProxy(Wire.MONGODB, port);
    // The proxy relays one reply for each request, so the driver must poll the server's state.
    String uri =
        "mongodb://127.0.0.1:"
            + proxy.port()
            + "/?serverMonitoringMode=poll&serverSelectionTimeoutMS=2500";
    client =
        MongoClients.create(
            MongoClientSettings.builder()
                .applyConnectionString(new ConnectionString(uri + options))
                // By default the driver waits half a second after each cut connection.
                .applyToServerSettings(
                    server -> server.minHeartbeatFrequency(10, TimeUnit.MILLISECONDS))
                .build());
  }

  public FaultProxy proxy() {
    return proxy;
  }

  public MongoClient client() {
    return client;
  }

  public MongoCollection<Document> newCollection() {
    return MongoDatabases.of(client, "test").getCollection(TableNames.next());
  }

  @Override
  public void close() {
    client.close();
    proxy.close();
    stopServer.run();
  }
}
