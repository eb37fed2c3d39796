package io.stardao.testing;

import com.mongodb.MongoCommandException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bson.Document;

/** The server of {@code demo/run-mongodb}: a replica set of one that keeps its data in a folder. */
public final class DemoMongod {
  private DemoMongod() {}

  /** Prints the URI of the server for the folder in {@code args}, and ends when its input does. */
  public static void main(String[] args) throws IOException {
    try (Mongod server = start(Path.of(args[0]))) {
      System.out.println("mongodb://" + server.address() + "/demo?replicaSet=rs");
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IllegalStateException cannotStart) {
      System.err.println(cannotStart.getMessage());
      System.exit(1);
    }
  }

  /** Starts the server, and waits until it takes writes. */
  public static Mongod start(Path folder) throws IOException {
    Mongod server = Mongod.keeping(Files.createDirectories(folder), "--replSet=rs");
    try {
      Document config =
          new Document("_id", "rs")
              .append("version", 1)
              .append("members", List.of(new Document("_id", 0).append("host", server.address())));
      Mongod.await("the replica set", () -> join(server, config));
      Mongod.await(
          "a primary",
          () -> server.admin(new Document("hello", 1)).getBoolean("isWritablePrimary"));
      return server;
    } catch (RuntimeException e) {
      server.close();
      throw e;
    }
  }

  /**
   * A folder that was used before names the port of that time, so its configuration is replaced.
   */
  private static boolean join(Mongod server, Document config) {
    try {
      server.admin(new Document("replSetInitiate", config));
      return true;
    } catch (MongoCommandException e) {
      if (!e.getErrorCodeName().equals("AlreadyInitialized")) {
        throw e;
      }
    }
    try {
      server.admin(new Document("replSetReconfig", config).append("force", true));
      return true;
    } catch (MongoCommandException stillLoading) {
      return false;
    }
  }
}
