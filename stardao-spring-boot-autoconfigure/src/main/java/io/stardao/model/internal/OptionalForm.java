package io.stardao.model.internal;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** How a declared type holds an absent value. Inside the library an absent value is always null. */
public enum OptionalForm {
  NONE,
  OPTIONAL,
  INT,
  LONG,
  DOUBLE;

  public static OptionalForm of(Class<?> declared) {
    if (declared == Optional.class) {
      return OPTIONAL;
    }
    if (declared == OptionalInt.class) {
      return INT;
    }
    if (declared == OptionalLong.class) {
      return LONG;
    }
    return declared == OptionalDouble.class ? DOUBLE : NONE;
  }

  public static boolean isOptional(Class<?> declared) {
    return of(declared) != NONE;
  }

  /** Returns the content of any kind of optional, null for an empty one, and other values as is. */
  public static @Nullable Object unwrap(@Nullable Object value) {
    if (value instanceof Optional<?> optional) {
      return optional.orElse(null);
    }
    if (value instanceof OptionalInt optional) {
      return optional.isPresent() ? optional.getAsInt() : null;
    }
    if (value instanceof OptionalLong optional) {
      return optional.isPresent() ? optional.getAsLong() : null;
    }
    if (value instanceof OptionalDouble optional) {
      return optional.isPresent() ? optional.getAsDouble() : null;
    }
    return value;
  }

  /** Returns {@code value} in the form that a member of type {@code declared} takes. */
  public static @Nullable Object wrap(Class<?> declared, @Nullable Object value) {
    return of(declared).wrap(value);
  }

  @Nullable Object wrap(@Nullable Object value) {
    return switch (this) {
      case NONE -> value;
      case OPTIONAL -> Optional.ofNullable(value);
      case INT -> value == null ? OptionalInt.empty() : OptionalInt.of((Integer) value);
      case LONG -> value == null ? OptionalLong.empty() : OptionalLong.of((Long) value);
      case DOUBLE -> value == null ? OptionalDouble.empty() : OptionalDouble.of((Double) value);
    };
  }
}
