package io.stardao.exception;

import org.jspecify.annotations.Nullable;

/** The store is unreachable, is throttling or timed out. HTTP 503. */
public class DataUnavailableException extends DataException {
  private final boolean outcomeUnknown;

  /** Creates an exception; {@code outcomeUnknown} says that a write may have been applied. */
  public DataUnavailableException(boolean outcomeUnknown, @Nullable Throwable cause) {
    super(
        outcomeUnknown
            ? "The data store did not answer. The outcome is unknown: the write may have happened"
            : "The data store is unavailable. Nothing was written",
        cause);
    this.outcomeUnknown = outcomeUnknown;
  }

  /** Returns true if the write may have been applied. Load the row before sending it again. */
  public boolean isOutcomeUnknown() {
    return outcomeUnknown;
  }
}
