package io.stardao.exception;

import io.stardao.exception.internal.LogText;

/**
 * The row is not at the expected version, or that cannot be checked. Nothing was written. HTTP 412.
 */
public class StaleVersionException extends DataException {
  /** Creates an exception. The message is shown to HTTP clients. */
  public StaleVersionException(String message) {
    super(LogText.of(message));
  }
}
