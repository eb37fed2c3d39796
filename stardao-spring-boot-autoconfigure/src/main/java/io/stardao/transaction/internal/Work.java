package io.stardao.transaction.internal;

import io.stardao.exception.DataConflictException;

/** The writes that one run of a transaction's function has collected. */
public interface Work {

  /** Returns how many writes there are so far. */
  int savepoint();

  /** Takes back every write after the first {@code savepoint}. */
  void rollBackTo(int savepoint);

  /**
   * Commits the writes. Returns false, with nothing written, if the function must run again.
   *
   * @param run how many times the function has run
   */
  boolean commit(int run);

  /**
   * Returns true if the function must run again, since its conflict may come from an outdated row.
   *
   * @param run how many times the function has run
   */
  boolean runsAgainAfter(DataConflictException conflict, int run);

  /** Ends a run that failed before its commit. */
  void abandon(Throwable failure);

  /** Returns true if the writes are committed already, and not as a part of a host transaction. */
  boolean isFinal();
}
