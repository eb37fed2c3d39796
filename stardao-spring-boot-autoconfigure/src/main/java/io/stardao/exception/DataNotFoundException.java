package io.stardao.exception;

import io.stardao.exception.internal.LogText;

/** No row has the id, or matches the query. HTTP 404. */
public class DataNotFoundException extends DataException {
  /** Creates an exception. The message is shown to HTTP clients. */
  public DataNotFoundException(String message) {
    super(LogText.of(message));
  }
}
