package io.stardao.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.openjdk.jmh.runner.RunnerException;

/** Runs every benchmark, or those whose names contain one of the arguments. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) throws RunnerException {
    Predicate<String> chosen =
        name ->
            arguments.length == 0
                || Arrays.stream(arguments)
                    .anyMatch(part -> name.contains(part.toUpperCase(Locale.ROOT)));
    try (Servers servers = new Servers()) {
      for (Race race : Race.values()) {
        if (chosen.test(race.name())) {
          Races.run(race, servers);
        }
      }
      if (chosen.test("BODIES")) {
        Bodies.run();
      }
      if (chosen.test("START_UP")) {
        StartUp.run(servers);
      }
      for (String store : List.of("MONGO", "EMBEDDED", "DYNAMO")) {
        if (chosen.test("SCALE_" + store)) {
          Scale.run(store, servers);
        }
      }
    }
  }
}
