package io.stardao.testing;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A DynamoDB-protocol server in a child process. It needs only the JDK, and installs itself with
 * npm.
 */
public final class Dynalite extends ScriptServer {
  private Dynalite() {
    super("node", "dynalite.js");
  }

  /** Starts an empty server on a free port. It ends with this JVM at the latest. */
  public static Dynalite start() {
    try {
      install(home());
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Could not install dynalite, which needs Node.js 20 and npm on the PATH", e);
    }
    return new Dynalite();
  }

  /** Sends requests, each an operation's name and its JSON body, and fails if one is refused. */
  public void replay(List<String> requests) {
    HttpClient http = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    for (String request : requests) {
      String[] operationAndBody = request.split(" ", 2);
      HttpResponse<String> reply =
          http.sendAsync(
                  HttpRequest.newBuilder(endpoint())
                      .header("Content-Type", "application/x-amz-json-1.0")
                      .header("X-Amz-Target", "DynamoDB_20120810." + operationAndBody[0])
                      .header("X-Amz-Date", "20260101T000000Z")
                      .header(
                          "Authorization",
                          "AWS4-HMAC-SHA256 Credential=test, SignedHeaders=host, Signature=0")
                      .POST(HttpRequest.BodyPublishers.ofString(operationAndBody[1]))
                      .build(),
                  HttpResponse.BodyHandlers.ofString())
              .join();
      if (reply.statusCode() != 200) {
        throw new IllegalStateException("dynalite refused " + request + ": " + reply.body());
      }
    }
  }

  private static synchronized void install(Path home) throws IOException {
    // Tests run in several JVMs at once.
    try (FileChannel lock = FileChannel.open(home.resolve("install.lock"), CREATE, WRITE)) {
      lock.lock();
      // npm writes this file last, so an interrupted install is done again.
      if (Files.exists(home.resolve("node_modules/.package-lock.json"))) {
        return;
      }
      String npm = File.separatorChar == '\\' ? "npm.cmd" : "npm";
      Process install =
          new ProcessBuilder(npm, "ci", "--ignore-scripts", "--no-audit", "--no-fund")
              .directory(home.toFile())
              .redirectErrorStream(true)
              .start();
      String output = new String(install.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (install.onExit().join().exitValue() != 0) {
        throw new IllegalStateException("npm ci failed:\n" + output);
      }
    }
  }
}
