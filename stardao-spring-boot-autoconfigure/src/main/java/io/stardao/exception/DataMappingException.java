package io.stardao.exception;

import io.stardao.exception.internal.LogText;
import org.jspecify.annotations.Nullable;

/** A stored row does not fit the model. It can still be updated or deleted by its id. HTTP 500. */
public class DataMappingException extends DataException {
  private final @Nullable String id;
  private final String property;

  /**
   * Creates an exception.
   *
   * @param model the class that the row was read into
   * @param id the row's id as text, or null if it is not known
   * @param property the path in property names, or empty if the model refused the row as a whole
   * @param problem what is wrong, worded to follow the property
   * @param cause what a constructor or a deserializer threw, if anything
   */
  public DataMappingException(
      Class<?> model,
      @Nullable String id,
      String property,
      String problem,
      @Nullable Throwable cause) {
    super(
        LogText.of(
            "The stored row "
                + (id == null ? "" : id + " ")
                + "does not fit "
                + model.getName()
                + ": "
                + (property.isEmpty() ? "it" : property)
                + " "
                + problem),
        cause);
    this.id = id;
    this.property = property;
  }

  /** Returns the row's id as text, or null if it could not be read. */
  public @Nullable String getId() {
    return id;
  }

  /** Returns the path in property names, or an empty string if the model refused the whole row. */
  public String getProperty() {
    return property;
  }
}
