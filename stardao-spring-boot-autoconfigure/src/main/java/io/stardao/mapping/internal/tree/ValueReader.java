package io.stardao.mapping.internal.tree;

import io.stardao.model.internal.Numbers;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Where a store hands out values. It always stands on one value, which must be read or skipped,
 * with the method for its {@link #type()}, before moving on.
 */
public interface ValueReader {
  /** The types of stored value. */
  enum Type {
    NULL,
    STRING,
    NUMBER,
    BOOLEAN,
    DATE,
    UUID,
    OBJECT_ID,
    BINARY,
    OBJECT,
    ARRAY,
    OTHER
  }

  Type type();

  void startObject();

  /** Moves to the next member and returns its name, or leaves the object and returns null. */
  @Nullable String nextName();

  /** Moves to the next member if it can tell cheaply that it has this name; else stays. */
  default boolean nextIs(MemberName name) {
    return false;
  }

  /** Returns the members of the current object if the store holds them by name, else null. */
  default @Nullable Members members() {
    return null;
  }

  /** The members of an object, in place of {@link #startObject()} and {@link #nextName()}. */
  interface Members {
    /** Moves the reader to the member with this name; a missing one is a null. */
    void moveTo(String name);
  }

  void startArray();

  /** Moves to the next element, or leaves the array and returns false. */
  boolean nextElement();

  void skip();

  String readString();

  /** Returns an {@code Integer}, {@code Long}, {@code Double} or {@code BigDecimal}. */
  Number readNumber();

  /** Reads a number, throwing {@link ArithmeticException} unless it is exactly a {@code long}. */
  default long readLong() {
    Number number = readNumber();
    return number instanceof Integer || number instanceof Long
        ? number.longValue()
        : Numbers.decimal(number).longValueExact();
  }

  /** Reads a number for a property that does not say which type it wants. */
  default Number readUntypedNumber() {
    return readNumber();
  }

  boolean readBoolean();

  /** Returns epoch milliseconds. */
  long readDate();

  UUID readUuid();

  /** Returns 24 lower-case hexadecimal digits. */
  String readObjectId();

  byte[] readBinary();

  /**
   * Reads the current value if only its BSON type holds it exactly, as for a timestamp or a binary
   * subtype. Otherwise it reads nothing and returns null.
   */
  default Tree.@Nullable Bson readBson() {
    return null;
  }

  /** As {@link #readBson()}, but a store that holds BSON gives every value so. */
  default Tree.@Nullable Bson readAnyBson() {
    return readBson();
  }

  /**
   * Returns true where Stardao 0.3 counted time in milliseconds (DynamoDB), not in seconds and
   * nanoseconds (MongoDB).
   */
  boolean legacyTimesAreMillis();
}
