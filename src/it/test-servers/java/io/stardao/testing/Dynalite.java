package io.stardao.testing;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A DynamoDB-protocol server in a child process. It needs only the JDK, and installs itself with
 * npm.
 */
public final class Dynalite implements AutoCloseable {
  private static final Path HOME = Path.of("src", "it", "test-servers");

  private final Process process;
  private final int port;

  private Dynalite(Process process, int port) {
    this.process = process;
    this.port = port;
  }

  /** Starts an empty server on a free port. It ends with this JVM at the latest. */
  public static Dynalite start() {
    try {
      Path home = findHome();
      install(home);
      Process process =
          new ProcessBuilder("node", "dynalite.js")
              .directory(home.toFile())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      String port = process.inputReader(StandardCharsets.UTF_8).readLine();
      if (port == null) {
        throw new IllegalStateException("dynalite ended without opening a port");
      }
      return new Dynalite(process, Integer.parseInt(port.trim()));
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Could not start dynalite, which needs Node.js 20 and npm on the PATH", e);
    }
  }

  public int port() {
    return port;
  }

  public URI endpoint() {
    return URI.create("http://127.0.0.1:" + port);
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }

  private static Path findHome() {
    for (Path folder = Path.of("").toAbsolutePath(); folder != null; folder = folder.getParent()) {
      if (Files.exists(folder.resolve(HOME).resolve("dynalite.js"))) {
        return folder.resolve(HOME);
      }
    }
    throw new IllegalStateException("No folder above the working directory holds " + HOME);
  }

  private static synchronized void install(Path home) throws IOException {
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
