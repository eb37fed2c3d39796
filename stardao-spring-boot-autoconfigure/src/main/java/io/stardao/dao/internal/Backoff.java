package io.stardao.dao.internal;

import io.stardao.exception.DataUnavailableException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.LongConsumer;

/**
 * Waits between attempts: for a random time, so that concurrent writers spread out, under a ceiling
 * that doubles.
 */
public final class Backoff {
  /**
   * For writers that race for one row. One of them wins each round, so many short rounds end it.
   */
  public static final Backoff CONTENTION = new Backoff(64, 2, 100);

  /** For a store that is throttling. */
  public static final Backoff THROTTLING = new Backoff(8, 25, 1000);

  /**
   * For a transaction whose first attempt is stuck. Its pauses add up to more than five seconds.
   */
  public static final Backoff RECOVERY = new Backoff(24, 200, 1000);

  private static volatile LongConsumer pause = Backoff::sleep;

  private final int attempts;
  private final long firstMillis;
  private final long maxMillis;

  private Backoff(int attempts, long firstMillis, long maxMillis) {
    this.attempts = attempts;
    this.firstMillis = firstMillis;
    this.maxMillis = maxMillis;
  }

  /** Returns true if the {@code failed}th attempt was not the last. */
  public boolean allowsAfter(int failed) {
    return failed < attempts && Deadline.millisLeft() > 0;
  }

  /** Waits after the {@code failed}th attempt, and returns false at once if that was the last. */
  public boolean pauseAfter(int failed) {
    if (!allowsAfter(failed)) {
      return false;
    }
    long ceiling = Math.min(maxMillis, firstMillis << Math.min(failed - 1, 20));
    long millis = ThreadLocalRandom.current().nextLong(ceiling / 4, ceiling + 1);
    if (millis >= Deadline.millisLeft()) {
      return false;
    }
    pause.accept(millis);
    return true;
  }

  /** Replaces the pause between attempts, so that tests need not wait it out. */
  static void pauseWith(LongConsumer millis) {
    pause = millis;
  }

  public static void sleep(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new DataUnavailableException(false, e);
    }
  }
}
