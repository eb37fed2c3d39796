package io.stardao.testing;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.bson.Document;

/**
 * One real MongoDB process on 127.0.0.1, with test commands enabled. It ends with this JVM at the
 * latest. {@link MongodCluster} joins several into a replica set or a sharded cluster.
 */
public final class Mongod implements AutoCloseable {
  private static final String PATH_PROPERTY = "stardao.test.mongodb.program";
  private static final String VERSION_PROPERTY = "stardao.test.mongodb.version";
  private static final String PINNED_VERSION = "8.0.23";
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  public static final ServerProgram PROGRAM =
      new ServerProgram(
          "mongod",
          "Put mongod or micromamba on the PATH, or set -D" + PATH_PROPERTY + "=/path/to/mongod.",
          Mongod::find);

  private final ChildProcess process = new ChildProcess();
  private final int port = freePort();
  private final List<String> command = new ArrayList<>();
  private MongoClient client;

  private Mongod(Path program, Function<Path, List<String>> defaults, String... arguments) {
    command.addAll(List.of(program.toString(), "--bind_ip", "127.0.0.1", "--port", "" + port));
    command.addAll(List.of("--nounixsocket", "--setParameter", "enableTestCommands=1"));
    command.addAll(List.of("--setParameter", "diagnosticDataCollectionEnabled=false"));
    command.addAll(defaults.apply(process.folder()));
    command.addAll(List.of(arguments));
    try {
      restart();
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Starts an empty server that is in no replica set, and removes expired rows every second. */
  public static Mongod start(String... arguments) {
    return new Mongod(
        PROGRAM.path(),
        folder ->
            List.of(
                "--dbpath=" + folder,
                "--wiredTigerCacheSizeGB=0.5",
                "--setParameter=ttlMonitorSleepSecs=1"),
        arguments);
  }

  /** Starts a server on {@code data}, which outlives it. */
  static Mongod keeping(Path data, String... arguments) {
    return new Mongod(
        PROGRAM.path(),
        folder -> List.of("--dbpath=" + data, "--wiredTigerCacheSizeGB=0.5"),
        arguments);
  }

  static Mongod startRouter(String configServers) {
    Path mongos = PROGRAM.path().resolveSibling("mongos");
    return new Mongod(mongos, folder -> List.of(), "--configdb", configServers);
  }

  public int port() {
    return port;
  }

  public String address() {
    return "127.0.0.1:" + port;
  }

  /** Returns the URI of this process alone. More options can be added after an {@code &}. */
  public String uri() {
    return "mongodb://" + address() + "/?directConnection=true";
  }

  public long pid() {
    return process.pid();
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  /** Runs a command in the {@code admin} database of this process. */
  public synchronized Document admin(Document adminCommand) {
    if (client == null) {
      client = MongoClients.create(uri());
    }
    return client.getDatabase("admin").runCommand(adminCommand);
  }

  /** Ends the process at once, as a crash does. Its data stays for {@link #restart}. */
  public synchronized void kill() {
    if (client != null) {
      client.close();
      client = null;
    }
    process.kill();
  }

  /** Starts a killed process again, on the same port and with the same data. */
  public void restart() {
    process.start(command);
    await(
        "a port at " + address(),
        () -> {
          boolean alive = process.isAlive();
          String output = process.output();
          if (!alive) {
            String end = output.substring(Math.max(0, output.length() - 4000));
            throw new IllegalStateException(command + " ended at once:\n" + end);
          }
          // The log, unlike a connection, cannot come from another program that took the port.
          return output.contains("Waiting for connections");
        });
  }

  @Override
  public void close() {
    kill();
    process.close();
  }

  static void await(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        throw new IllegalStateException("Waited " + PATIENCE.toSeconds() + " s for " + what);
      }
      LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
    }
  }

  /** A program or a version that was asked for is never replaced by another. */
  private static Path find() {
    String named = System.getProperty(PATH_PROPERTY, "");
    String version = System.getProperty(VERSION_PROPERTY, "");
    if (!named.isEmpty() && !version.isEmpty()) {
      throw new IllegalStateException(
          "Set " + PATH_PROPERTY + " or " + VERSION_PROPERTY + ", not both");
    }
    if (!named.isEmpty()) {
      return ServerProgram.named(PATH_PROPERTY, named);
    }
    if (version.isEmpty()) {
      return Conda.findOnPath("mongod").orElseGet(() -> install(PINNED_VERSION));
    }
    if (!version.matches("\\d+(\\.\\d+){1,2}")) {
      throw new IllegalStateException(
          VERSION_PROPERTY
              + " is "
              + version
              + ", and must be a version such as "
              + PINNED_VERSION);
    }
    try {
      return install(version);
    } catch (ServerUnavailableException e) {
      throw new IllegalStateException(
          VERSION_PROPERTY + " asks for MongoDB " + version + ", but " + e.getMessage(), e);
    }
  }

  private static Path install(String version) {
    return Conda.install("mongodb-" + version, "mongodb=" + version).resolve("mongod");
  }

  private static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
