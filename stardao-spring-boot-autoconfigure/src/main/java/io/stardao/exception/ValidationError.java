package io.stardao.exception;

import io.stardao.exception.internal.LogText;
import java.io.Serializable;
import java.util.Objects;

/**
 * One thing that is wrong with a write.
 *
 * @param field the path in JSON names, such as {@code address.zip}, {@code tags[2]} or {@code
 *     settings[theme]}; empty when the error is about the whole body or row
 * @param message what is wrong, worded to follow the field: {@code is required}
 */
public record ValidationError(String field, String message) implements Serializable {
  private static final int MAX_FIELD = 200;
  private static final int MAX_MESSAGE = 1000;

  /**
   * Cuts a field short at 200 characters and a message at 1,000, since both can hold a client's
   * text.
   */
  public ValidationError {
    field = LogText.cut(field, MAX_FIELD);
    message = LogText.cut(Objects.toString(message, "is not valid"), MAX_MESSAGE);
  }

  /** Returns {@link #field()}, for tools that expect bean accessors. */
  public String getField() {
    return field;
  }

  /** Returns {@link #message()}, for tools that expect bean accessors. */
  public String getMessage() {
    return message;
  }

  @Override
  public String toString() {
    return field.isEmpty() ? message : field + " " + message;
  }
}
