package io.stardao.exception;

import io.stardao.exception.internal.Progress;
import org.jspecify.annotations.Nullable;

/**
 * The root of every exception that a DAO throws. It is thrown itself for a store failure that has
 * no better type. A driver's exception is kept as the cause.
 */
public class DataException extends RuntimeException {
  /** Creates an exception with no cause. */
  public DataException(String message) {
    super(message);
  }

  /** Creates an exception, with the driver's as its cause if there is one. */
  public DataException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  @Override
  public @Nullable String getMessage() {
    String message = super.getMessage();
    for (Throwable note : getSuppressed()) {
      if (note instanceof Progress) {
        message += ". " + note.getMessage();
      }
    }
    return message;
  }
}
