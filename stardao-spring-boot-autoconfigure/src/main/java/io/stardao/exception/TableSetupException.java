package io.stardao.exception;

import org.jspecify.annotations.Nullable;

/** A table or an index could not be created or verified. Nothing was dropped. */
public class TableSetupException extends DataException {
  /** Why the set-up failed. */
  public enum Reason {
    /** The store was unreachable, or the table was not ready, until the time ran out. */
    TIMED_OUT,
    /** The store refused the credentials or the action. */
    DENIED,
    /** The table or an index exists with another definition, or the rows break a new index. */
    CONFLICT,
    /** Verification found no such table or index. */
    MISSING
  }

  private final Reason reason;
  private final String table;

  /** Creates an exception; {@code problem} says what was found. */
  public TableSetupException(
      Reason reason, String table, String problem, @Nullable Throwable cause) {
    super("Table " + table + " is not ready: " + problem, cause);
    this.reason = reason;
    this.table = table;
  }

  /** Returns why the set-up failed. */
  public Reason getReason() {
    return reason;
  }

  /** Returns the name of the table or collection. */
  public String getTable() {
    return table;
  }
}
