package io.stardao.testing;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A server's program, which is looked for once. The build can do without it, unless told not to.
 */
public final class ServerProgram {
  /** The property that makes a missing server fail the build. */
  public static final String REQUIRED = "stardao.test.requireServers";

  /** The property by which Maven names the folder that it prints at the end of the build. */
  private static final String NOTICE_FOLDER = "stardao.test.notice";

  private final String name;
  private final String remedy;
  private final Supplier<Path> finder;
  private Path path;
  private String problem;

  ServerProgram(String name, String remedy, Supplier<Path> finder) {
    this.name = name;
    this.remedy = remedy;
    this.finder = finder;
  }

  /**
   * Returns why the program cannot be had and how to get it, or nothing if it is there.
   *
   * @throws IllegalStateException if it is missing and {@link #REQUIRED} is set
   */
  public synchronized Optional<String> problem() {
    if (path == null && problem == null) {
      try {
        path = finder.get();
      } catch (ServerUnavailableException e) {
        problem = name + " is missing: " + e.getMessage() + ". " + remedy;
      }
    }
    if (problem != null && Boolean.getBoolean(REQUIRED)) {
      throw new IllegalStateException(problem + " This is a failure because of " + REQUIRED + ".");
    }
    return Optional.ofNullable(problem);
  }

  public boolean isAvailable() {
    return problem().isEmpty();
  }

  /**
   * Says that a test was left out because the program is missing, now and in the closing notice.
   */
  public void noteNotRun(String test) {
    String reason = problem().orElseThrow();
    System.err.println("NOT RUN: " + test + ". " + reason);
    String folder = System.getProperty(NOTICE_FOLDER, "");
    if (!folder.isEmpty()) {
      // Several JVMs add to one file. The heading is a file of its own, so that it comes once.
      try {
        Path notice = Files.createDirectories(Path.of(folder));
        Files.writeString(
            notice.resolve(name + "-1.txt"),
            reason + "\nThese tests were not run on " + name + ":\n");
        Files.writeString(notice.resolve(name + "-2.txt"), "  " + test + "\n", CREATE, APPEND);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Returns the program that a property names. If it is none, no other takes its place. */
  static Path named(String property, String value) {
    Path program = Path.of(value).toAbsolutePath();
    if (!Files.isRegularFile(program) || !Files.isExecutable(program)) {
      throw new IllegalStateException(property + " names " + program + ", which is not a program");
    }
    return program;
  }

  synchronized Path path() {
    if (!isAvailable()) {
      throw new IllegalStateException(problem);
    }
    return path;
  }
}
