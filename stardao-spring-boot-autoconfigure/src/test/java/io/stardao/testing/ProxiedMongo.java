package io.stardao.testing;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoCollection;
import de.bwaldvogel.mongo.MongoServer;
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
    client =
        MongoClients.create(
            "mongodb://127.0.0.1:" + proxy.port() + "/?serverSelectionTimeoutMS=2500" + options);
  }

  public FaultProxy proxy() {
    return proxy;
  }

  public MongoClient client() {
    return client;
  }

  public MongoCollection<Document> newCollection() {
    return client.getDatabase("test").getCollection(TableNames.next());
  }

  @Override
  public void close() {
    client.close();
    proxy.close();
    stopServer.run();
  }
}
