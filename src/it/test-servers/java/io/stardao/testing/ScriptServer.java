package io.stardao.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * An HTTP server that a script in this project starts. It prints its port, and ends with its input.
 */
public abstract class ScriptServer implements AutoCloseable {
  private static final Path HOME = Path.of("src", "it", "test-servers");

  private final Process process;
  private final int port;

  ScriptServer(String interpreter, String script) {
    try {
      process =
          new ProcessBuilder(interpreter, script)
              .directory(home().toFile())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      String line = process.inputReader(StandardCharsets.UTF_8).readLine();
      if (line == null) {
        throw new IllegalStateException(script + " ended without opening a port");
      }
      port = Integer.parseInt(line.trim());
    } catch (IOException e) {
      throw new UncheckedIOException("Could not run " + script + ", which needs " + interpreter, e);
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

  static Path home() {
    for (Path folder = Path.of("").toAbsolutePath(); folder != null; folder = folder.getParent()) {
      if (Files.exists(folder.resolve(HOME).resolve("dynalite.js"))) {
        return folder.resolve(HOME);
      }
    }
    throw new IllegalStateException("No folder above the working directory holds " + HOME);
  }
}
