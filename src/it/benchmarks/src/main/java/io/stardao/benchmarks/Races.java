package io.stardao.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs a race under JMH, and prints each contender's time, allocation and ratio to the first. */
final class Races {
  private Races() {}

  static void run(Race race, Servers servers) throws RunnerException {
    int contenders = race.names.size();
    TimeValue turn = TimeValue.milliseconds(race.pace.turnMillis());
    // The clients' threads would keep a finished fork alive for half a minute.
    String[] options =
        Stream.concat(
                servers.options().stream(),
                Stream.of("-Xms1g", "-Xmx1g", "-Djmh.shutdownTimeout=0"))
            .toArray(String[]::new);
    List<IterationResult> turns =
        new Runner(
                new OptionsBuilder()
                    .include(Turns.class.getName())
                    .param("race", race.name())
                    .mode(Mode.AverageTime)
                    .timeUnit(TimeUnit.NANOSECONDS)
                    .forks(race.pace.forks())
                    .warmupIterations(race.pace.warmUpRounds() * contenders)
                    .warmupTime(turn)
                    .measurementIterations(race.pace.rounds() * contenders)
                    .measurementTime(turn)
                    .addProfiler(GCProfiler.class)
                    .jvmArgsAppend(options)
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .runSingle().getBenchmarkResults().stream()
                .flatMap(fork -> fork.getIterationResults().stream())
                .toList();
    System.out.printf(
        "%n%-44s %-40s %12s  %s%n",
        race, "ns/op: median (quartiles)", "bytes/op", "time / the first's, round by round");
    for (int contender = 0; contender < contenders; contender++) {
      int offset = contender;
      int[] own =
          IntStream.range(0, turns.size()).filter(index -> index % contenders == offset).toArray();
      System.out.printf(
          Locale.ROOT,
          "  %-42s %-40s %,12.0f  %s%n",
          race.names.get(contender),
          Spread.of(Arrays.stream(own).mapToDouble(index -> time(turns.get(index))))
              .format("%,.0f"),
          Spread.of(
                  Arrays.stream(own)
                      .mapToDouble(
                          index ->
                              turns
                                  .get(index)
                                  .getSecondaryResults()
                                  .get("gc.alloc.rate.norm")
                                  .getScore()))
              .median(),
          Spread.of(
                  Arrays.stream(own)
                      .mapToDouble(
                          index -> time(turns.get(index)) / time(turns.get(index - offset))))
              .format("%.2f"));
    }
  }

  private static double time(IterationResult turn) {
    return turn.getPrimaryResult().getScore();
  }
}
