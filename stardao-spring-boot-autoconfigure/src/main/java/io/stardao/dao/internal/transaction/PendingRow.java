package io.stardao.dao.internal.transaction;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row that a transaction has read. There is one object for each row, so identity tells them
 * apart.
 */
final class PendingRow<R, V> {
  private final List<V> key;
  private final @Nullable R read;
  private final boolean outdated;
  private @Nullable R current;

  /** {@code outdated} says that the function has been shown another state of the row before. */
  PendingRow(List<V> key, @Nullable R read, boolean outdated) {
    this.key = key;
    this.read = read;
    this.outdated = outdated;
    this.current = read;
  }

  List<V> key() {
    return key;
  }

  /** Returns the row as the store had it, or null if it had none. */
  @Nullable R read() {
    return read;
  }

  boolean isOutdated() {
    return outdated;
  }

  /** Returns the row after the transaction's writes so far, or null if there is none. */
  @Nullable R current() {
    return current;
  }

  void set(@Nullable R row) {
    current = row;
  }
}
