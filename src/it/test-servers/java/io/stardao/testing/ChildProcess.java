package io.stardao.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A program with a scratch folder. Neither outlives this JVM, even if the JVM is killed. */
final class ChildProcess implements AutoCloseable {
  /** Reads the current process id from each line. Its input closes when this JVM ends. */
  private static final String WATCHDOG =
      """
      trap '' INT HUP TERM
      while read -r line; do pid=$line; done
      if [ -n "$pid" ]; then kill -9 "$pid"; sleep 1; fi
      rm -rf "$0"
      """;

  private static final Path RAM_DISK = Path.of("/dev/shm");
  private static final long RAM_DISK_BYTES = 4L << 30;

  private final Path folder;
  private final Process watchdog;
  private Process process;

  ChildProcess() {
    try {
      // A database creates and syncs files for each table, which is far quicker in memory.
      folder =
          Files.isWritable(RAM_DISK) && RAM_DISK.toFile().getUsableSpace() > RAM_DISK_BYTES
              ? Files.createTempDirectory(RAM_DISK, "stardao-")
              : Files.createTempDirectory("stardao-");
      if (File.separatorChar == '/') {
        watchdog = new ProcessBuilder("/bin/sh", "-c", WATCHDOG, folder.toString()).start();
      } else {
        watchdog = null;
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path folder() {
    return folder;
  }

  synchronized void start(List<String> command) {
    if (isAlive()) {
      throw new IllegalStateException("The process is still running: kill it first");
    }
    try {
      process =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(log().toFile())
              .start();
    } catch (IOException e) {
      throw new UncheckedIOException("Could not start " + command.get(0), e);
    }
    watch(Long.toString(process.pid()));
  }

  synchronized boolean isAlive() {
    return process != null && process.isAlive();
  }

  synchronized long pid() {
    return process.pid();
  }

  synchronized void kill() {
    if (process != null) {
      process.destroyForcibly().onExit().join();
      process = null;
      watch("");
    }
  }

  /** Returns what the program has printed since its last start. */
  String output() {
    try {
      return new String(Files.readAllBytes(log()), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public synchronized void close() {
    kill();
    try {
      deleteFolder(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (watchdog != null) {
      watchdog.destroyForcibly();
    }
  }

  static void deleteFolder(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> paths = Files.walk(folder)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }

  private Path log() {
    return folder.resolve("output.log");
  }

  private void watch(String pid) {
    if (watchdog != null) {
      try {
        watchdog.getOutputStream().write((pid + "\n").getBytes(UTF_8));
        watchdog.getOutputStream().flush();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
