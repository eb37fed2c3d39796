package io.stardao.update.internal.json;

import io.stardao.message.internal.Message;
import io.stardao.message.internal.MessageKey;
import io.stardao.model.internal.Numbers;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.ValueType;
import java.math.BigDecimal;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;

/** Reads single values, stepping in wherever Jackson's own deserializers would lose information. */
final class LeafReader {
  private LeafReader() {}

  /** Returns the value, or returns null or throws if {@code json} is not one of its type. */
  static <C> @Nullable Object read(Object json, BoundValue<C> bound, C context) {
    Scalar scalar = bound.type().scalar();
    if (bound.type().rawClass() == Month.class && json instanceof Integer number) {
      // As Jackson 3 writes it.
      return Month.of(number);
    }
    if (scalar == null) {
      // Jackson would take a number as the constant's position.
      return json instanceof String
              || bound.slot().isFormatted()
              || bound.type().traits().customSerialized()
          ? bound.slot().read(json, context)
          : null;
    }
    if (bound.isReady(json)) {
      return json;
    }
    if (scalar == Scalar.DECIMAL_128) {
      return decimal128(json, bound.type().rawClass());
    }
    if (scalar.isNumber() && json instanceof Number number) {
      return Numbers.convert(Numbers.decimal(number), scalar);
    }
    if (scalar.isNumber()) {
      // The mapper decides whether text may stand for a number, but not how to round it.
      return json instanceof String text && bound.slot().read(json, context) != null
          ? Numbers.convert(JsonTree.inRange(new BigDecimal(text.trim())), scalar)
          : null;
    }
    if (scalar == Scalar.BOOLEAN && !(json instanceof String)) {
      boolean asNumber = bound.slot().isFormatted() && (json.equals(0) || json.equals(1));
      return asNumber ? json.equals(1) : null;
    }
    if (json instanceof String text && !bound.slot().isFormatted()) {
      Object exact = withOffset(text, scalar);
      if (exact != null) {
        return exact;
      }
      // Jackson would drop the time from a date, and the zone from a local time.
      if ((scalar == Scalar.LOCAL_DATE && text.contains("T"))
          || (scalar == Scalar.LOCAL_DATE_TIME && text.endsWith("Z"))
          || (text.isBlank() && scalar != Scalar.BYTES && scalar != Scalar.CHAR)) {
        return null;
      }
    }
    return bound.slot().read(json, context);
  }

  /** Jackson cannot read one, and the BSON library is optional. Its parser never rounds. */
  private static @Nullable Object decimal128(Object json, Class<?> type) {
    try {
      return json instanceof Number || json instanceof String
          ? type.getMethod("parse", String.class).invoke(null, json.toString())
          : null;
    } catch (ReflectiveOperationException inexact) {
      return null;
    }
  }

  /** Jackson would move these to the mapper's time zone. */
  private static @Nullable Object withOffset(String text, Scalar scalar) {
    try {
      if (scalar == Scalar.OFFSET_DATE_TIME) {
        return OffsetDateTime.parse(text);
      }
      return scalar == Scalar.ZONED_DATE_TIME ? ZonedDateTime.parse(text) : null;
    } catch (DateTimeParseException notIso) {
      return null;
    }
  }

  static Message expectation(ValueType type) {
    Scalar scalar = type.scalar();
    if (scalar == null) {
      return MessageKey.NOT_ALLOWED_VALUE;
    }
    return switch (scalar) {
      case STRING -> MessageKey.NOT_STRING;
      case INT -> wholeNumber(Integer.MIN_VALUE, Integer.MAX_VALUE);
      case LONG -> wholeNumber(Long.MIN_VALUE, Long.MAX_VALUE);
      case SHORT -> wholeNumber(Short.MIN_VALUE, Short.MAX_VALUE);
      case BYTE -> wholeNumber(Byte.MIN_VALUE, Byte.MAX_VALUE);
      case BIG_INTEGER -> MessageKey.NOT_WHOLE_NUMBER;
      case DECIMAL, DECIMAL_128 -> MessageKey.NOT_NUMBER;
      case DOUBLE, FLOAT -> MessageKey.NOT_FLOATING_POINT;
      case BOOLEAN -> MessageKey.NOT_BOOLEAN;
      case INSTANT, DATE, OFFSET_DATE_TIME, ZONED_DATE_TIME -> MessageKey.NOT_DATE_TIME;
      case LOCAL_DATE -> MessageKey.NOT_DATE;
      case LOCAL_DATE_TIME -> MessageKey.NOT_LOCAL_DATE_TIME;
      case LOCAL_TIME -> MessageKey.NOT_TIME;
      case DURATION -> MessageKey.NOT_DURATION;
      case UNIQUE_ID -> MessageKey.NOT_UUID;
      case OBJECT_ID -> MessageKey.NOT_OBJECT_ID;
      case BYTES -> MessageKey.NOT_BASE64;
      case CHAR -> MessageKey.NOT_CHARACTER;
    };
  }

  private static Message wholeNumber(long min, long max) {
    return MessageKey.NOT_WHOLE_NUMBER_BETWEEN.with(min, max);
  }
}
