package io.stardao.benchmarks;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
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
    List<String> names = Baseline.names(race);
    int contenders = names.size();
    TimeValue turn = TimeValue.milliseconds(race.pace.turnMillis());
    // A call through a server is slow, so by default the JIT would take minutes to warm up.
    // The clients' threads would keep a finished fork alive for half a minute.
    String[] options =
        Stream.concat(
                servers.options().stream(),
                Stream.of(
                    "-Xms1g",
                    "-Xmx1g",
                    "-XX:CompileThresholdScaling=0.2",
                    "-Djmh.shutdownTimeout=0"))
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
                    .addProfiler(CpuProfiler.class)
                    .jvmArgsAppend(options)
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .runSingle().getBenchmarkResults().stream()
                .flatMap(fork -> fork.getIterationResults().stream())
                .toList();
    String row = "%-46s %-38s %12s  %-18s %14s  %s%n";
    System.out.printf(
        "%n" + row,
        race,
        "ns/op: median (quartiles)",
        "bytes/op",
        "/ the first's",
        "CPU ns/op",
        "/ the first's");
    for (int contender = 0; contender < contenders; contender++) {
      Share own = new Share(turns, contenders, contender);
      System.out.printf(
          row,
          "  " + names.get(contender),
          own.of(Races::time).format("%,.0f"),
          own.of(Races::bytes).formatMedian(),
          own.overFirst(Races::time).format("%.2f"),
          own.of(Races::cpu).formatMedian(),
          own.overFirst(Races::cpu).format("%.2f"));
    }
  }

  /** One contender's turns among those of all. */
  private record Share(List<IterationResult> turns, int contenders, int offset) {
    Spread of(ToDoubleFunction<IterationResult> measure) {
      return Spread.of(indexes().mapToObj(turns::get).mapToDouble(measure));
    }

    /** Compares round by round. */
    Spread overFirst(ToDoubleFunction<IterationResult> measure) {
      return Spread.of(
          indexes()
              .mapToDouble(
                  index ->
                      measure.applyAsDouble(turns.get(index))
                          / measure.applyAsDouble(turns.get(index - offset))));
    }

    private IntStream indexes() {
      return IntStream.iterate(offset, index -> index < turns.size(), index -> index + contenders);
    }
  }

  private static double time(IterationResult turn) {
    return turn.getPrimaryResult().getScore();
  }

  private static double bytes(IterationResult turn) {
    return turn.getSecondaryResults().get("gc.alloc.rate.norm").getScore();
  }

  private static double cpu(IterationResult turn) {
    return turn.getSecondaryResults().get(CpuProfiler.LABEL).getScore();
  }
}
