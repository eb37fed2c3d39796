package io.stardao.dao.internal.store;

import org.jspecify.annotations.Nullable;

/**
 * What became of a conditional write.
 *
 * @param row if it was applied, the row that was asked for; if it was refused, the row that did not
 *     meet its guards, or null where there is none
 */
public record Outcome<R>(Kind kind, @Nullable R row) {
  /** How much the store can say. */
  public enum Kind {
    APPLIED,
    REFUSED,
    /** Nothing changed, and only a read can tell why. */
    UNEXPLAINED
  }

  public static <R> Outcome<R> applied(@Nullable R row) {
    return new Outcome<>(Kind.APPLIED, row);
  }

  public static <R> Outcome<R> refused(@Nullable R row) {
    return new Outcome<>(Kind.REFUSED, row);
  }

  public static <R> Outcome<R> unexplained() {
    return new Outcome<>(Kind.UNEXPLAINED, null);
  }

  public boolean isApplied() {
    return kind == Kind.APPLIED;
  }
}
