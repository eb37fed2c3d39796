package io.stardao.exception;

import io.stardao.exception.internal.LogText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The write collides with another row or another writer, and nothing was written: a duplicate id or
 * unique value, or retries that ran out. HTTP 409.
 */
public class DataConflictException extends DataException {
  private final List<String> fields;

  /** Creates an exception that is about no one field. The message is shown to HTTP clients. */
  public DataConflictException(String message) {
    this(message, List.of(), null);
  }

  /**
   * Creates an exception about {@code fields}, which are JSON names. The message is shown to HTTP
   * clients.
   */
  public DataConflictException(String message, List<String> fields, @Nullable Throwable cause) {
    super(LogText.of(message), cause);
    this.fields = List.copyOf(fields);
  }

  /** Returns the JSON names of the fields that it is about, or an empty list. */
  public List<String> getFields() {
    return fields;
  }
}
