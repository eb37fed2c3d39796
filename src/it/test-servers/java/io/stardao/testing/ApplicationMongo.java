package io.stardao.testing;

import de.bwaldvogel.mongo.MongoServer;
import de.bwaldvogel.mongo.backend.memory.MemoryBackend;
import java.util.UUID;

/**
 * The MongoDB that the tests of one application share: a real replica set of one, or
 * mongo-java-server where there is no {@code mongod}. It ends with this JVM.
 */
public final class ApplicationMongo {
  private static String serverUri;

  private ApplicationMongo() {}

  /**
   * Returns the URI of an empty database.
   *
   * @param tests what the closing notice lists if the server is not a real one
   */
  public static synchronized String newDatabaseUri(String tests) {
    if (serverUri == null) {
      serverUri =
          Mongod.PROGRAM.isAvailable() ? MongodCluster.replicaSet(1).uri() : startStandIn(tests);
    }
    return serverUri.replace("/?", "/app-" + UUID.randomUUID() + "?");
  }

  private static String startStandIn(String tests) {
    Mongod.PROGRAM.noteNotRun(tests + ", which ran on mongo-java-server instead");
    MongoServer server = new MongoServer(new MemoryBackend());
    server.bind("127.0.0.1", 0);
    return "mongodb://127.0.0.1:" + server.getLocalAddress().getPort() + "/?directConnection=true";
  }
}
