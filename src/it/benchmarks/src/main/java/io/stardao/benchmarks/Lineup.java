package io.stardao.benchmarks;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The contenders of one race, in the order of its names.
 *
 * @param contenders each does the work once
 * @param reset runs, untimed, before each turn
 */
record Lineup(List<Supplier<Object>> contenders, Runnable reset) {
  private static final Duration WARM_UP = Duration.ofSeconds(5);

  /** Returns contenders that need no reset, once the JIT has had time for them. */
  static Lineup warm(List<Supplier<Object>> contenders) {
    return warm(contenders, List.of());
  }

  /** As {@link #warm(List)}, with {@code others} run in between so that the JIT sees them too. */
  static Lineup warm(List<Supplier<Object>> contenders, List<Supplier<Object>> others) {
    for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP.toNanos(); ) {
      Stream.concat(contenders.stream(), others.stream())
          .forEach(each -> requireNonNull(each.get()));
    }
    return new Lineup(contenders, () -> {});
  }

  /** Returns contenders that need no reset, and that the race's own first rounds warm up. */
  static Lineup of(List<Supplier<Object>> contenders) {
    return new Lineup(contenders, () -> {});
  }

  /** Gives the two values in turn. MongoDB skips a write that changes nothing. */
  static <T> Supplier<T> inTurn(T first, T second) {
    AtomicLong calls = new AtomicLong();
    return () -> calls.getAndIncrement() % 2 == 0 ? first : second;
  }

  static void check(Object actual, Object expected) {
    if (!expected.equals(actual)) {
      throw new IllegalStateException("Expected " + expected + " but got " + actual);
    }
  }
}
