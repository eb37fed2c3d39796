package io.stardao.update.internal.json;

import org.jspecify.annotations.Nullable;

/** A JSON parser, of either version of Jackson, that stands on the first token of a value. */
public interface JsonTokens {
  /** The kinds of value. */
  enum Kind {
    OBJECT,
    ARRAY,
    STRING,
    NUMBER,
    TRUE,
    FALSE,
    NULL,
    EMBEDDED
  }

  Kind kind();

  /** Moves to the value of the next member and returns its name, or null at the object's end. */
  @Nullable String nextMember();

  /** Moves to the next element, and returns false at the array's end. */
  boolean nextElement();

  String text();

  /**
   * Returns an {@code Integer}, {@code Long}, {@code BigInteger} or, for a fraction, {@code
   * BigDecimal}.
   */
  Number number();

  /** Returns the Java object that a token buffer or a binary format holds here. */
  @Nullable Object embedded();
}
