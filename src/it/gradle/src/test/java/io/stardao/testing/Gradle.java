package io.stardao.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A real Gradle, which is found as {@code mongod} is. */
final class Gradle {
  private static final String PATH_PROPERTY = "stardao.test.gradle.program";
  private static final String VERSION = "9.3.1";
  private static final String JVM_OPTIONS = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  private static final ServerProgram PROGRAM =
      new ServerProgram(
          "gradle",
          "Put gradle or micromamba on the PATH, or set -D" + PATH_PROPERTY + "=/path/to/gradle.",
          Gradle::find);

  private Gradle() {}

  /** Leaves tests out if there is no Gradle, and puts them in the closing notice. */
  static final class IfPresent extends ServerCondition {
    IfPresent() {
      super(PROGRAM);
    }
  }

  /** Runs a build on this JVM's JDK and Maven repository, and returns its log. It must succeed. */
  static String run(Path project, String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.addAll(List.of(PROGRAM.path().toString(), "--no-daemon", "--console=plain"));
    command.add("-Dorg.gradle.jvmargs=" + JVM_OPTIONS);
    command.add("-Dmaven.repo.local=" + System.getProperty("maven.repo.local"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(project.toFile()).redirectErrorStream(true);
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("GRADLE_OPTS", JVM_OPTIONS);
    Process process = builder.start();
    process.getOutputStream().close();
    String log = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new AssertionError(command + " failed:\n" + log);
    }
    return log;
  }

  private static Path find() {
    String named = System.getProperty(PATH_PROPERTY, "");
    if (!named.isEmpty()) {
      return ServerProgram.named(PATH_PROPERTY, named);
    }
    return Conda.findOnPath("gradle")
        .orElseGet(() -> Conda.install("gradle-" + VERSION, "gradle=" + VERSION).resolve("gradle"));
  }
}
