package io.stardao.dao.internal;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The time by which a DAO's call on this thread must end, with all of its attempts. */
public final class Deadline {
  private static final ThreadLocal<@Nullable Long> END = new ThreadLocal<>();

  private Deadline() {}

  /** Runs {@code call}. A null limit is none, and a call inside another keeps the outer one's. */
  public static <T extends @Nullable Object> T within(@Nullable Duration limit, Supplier<T> call) {
    if (limit == null || END.get() != null) {
      return call.get();
    }
    END.set(System.nanoTime() + limit.toNanos());
    try {
      return call.get();
    } finally {
      END.remove();
    }
  }

  /** Returns the milliseconds that are left, or {@code Long.MAX_VALUE} if there is no deadline. */
  public static long millisLeft() {
    Long end = END.get();
    return end == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.toMillis(end - System.nanoTime());
  }
}
