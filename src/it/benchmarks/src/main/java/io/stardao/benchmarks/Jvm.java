package io.stardao.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Starts this JVM's classes in another process. */
final class Jvm {
  private Jvm() {}

  static Process start(List<String> options, Class<?> main, String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path")));
    command.addAll(options);
    command.add(main.getName());
    command.addAll(List.of(arguments));
    try {
      ProcessBuilder process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
      process.environment().put("AWS_EC2_METADATA_DISABLED", "true");
      return process.start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String firstLine(Process process) {
    try {
      return requireNonNull(
          process.inputReader(StandardCharsets.UTF_8).readLine(), "The process printed nothing");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs a class to its end, and returns the numbers on the line that it printed. */
  static double[] numbersFrom(List<String> options, Class<?> main, String... arguments) {
    Process process = start(options, main, arguments);
    String line = firstLine(process);
    if (process.onExit().join().exitValue() != 0) {
      throw new IllegalStateException(main.getSimpleName() + " failed: " + line);
    }
    return Arrays.stream(line.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }
}
