package io.stardao.transaction;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Other writers, and the means to race them. */
final class Rivals {
  private Rivals() {}

  /** Makes a write that is no part of the open transaction. */
  static void meanwhile(Runnable write) {
    Transactions.outside(
        () -> {
          write.run();
          return true;
        });
  }

  /**
   * Runs {@code function} as a transaction, with {@code rival} before its first commit. Returns the
   * number of runs.
   */
  static int runsWhenOvertaken(Runnable function, Runnable rival) {
    AtomicInteger runs = new AtomicInteger();
    Transactions.run(
        () -> {
          int run = runs.incrementAndGet();
          function.run();
          if (run == 1) {
            meanwhile(rival);
          }
        });
    return runs.get();
  }

  /** Gives each of several threads its number, and throws what any of them throws. */
  static void inThreads(int threads, IntConsumer task) {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      CompletableFuture.allOf(
              IntStream.range(0, threads)
                  .mapToObj(number -> CompletableFuture.runAsync(() -> task.accept(number), pool))
                  .toArray(CompletableFuture[]::new))
          .join();
    } finally {
      pool.shutdownNow();
    }
  }
}
