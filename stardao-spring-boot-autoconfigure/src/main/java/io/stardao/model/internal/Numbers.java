package io.stardao.model.internal;

import java.math.BigDecimal;
import java.math.BigInteger;

/** Conversions between numbers that never round. */
public final class Numbers {
  private Numbers() {}

  /**
   * Returns the decimal that {@code number} prints as.
   *
   * @throws NumberFormatException if it is not finite
   */
  public static BigDecimal decimal(Number number) {
    if (number instanceof BigDecimal decimal) {
      return decimal;
    }
    return number instanceof Integer || number instanceof Long
        ? BigDecimal.valueOf(number.longValue())
        : new BigDecimal(number.toString());
  }

  /** Returns the value for an untyped property: the usual Java type that holds it exactly. */
  public static Number natural(BigDecimal number) {
    if (number.scale() == 0) {
      BigInteger whole = number.unscaledValue();
      if (whole.bitLength() < Integer.SIZE) {
        return whole.intValue();
      }
      return whole.bitLength() < Long.SIZE ? (Number) whole.longValue() : whole;
    }
    double rounded = number.doubleValue();
    return Double.isFinite(rounded) && BigDecimal.valueOf(rounded).compareTo(number) == 0
        ? (Number) rounded
        : number;
  }

  /**
   * Returns {@code number} as the numeric type {@code target}.
   *
   * @throws ArithmeticException if that would drop a fraction or leave the type's range
   */
  public static Number convert(BigDecimal number, Scalar target) {
    return switch (target) {
      case INT -> Integer.valueOf(number.intValueExact());
      case LONG -> Long.valueOf(number.longValueExact());
      case SHORT -> Short.valueOf(number.shortValueExact());
      case BYTE -> Byte.valueOf(number.byteValueExact());
      case BIG_INTEGER -> number.toBigIntegerExact();
      case DOUBLE -> inRange(number.doubleValue(), number);
      case FLOAT -> inRange(number.floatValue(), number);
      default -> number;
    };
  }

  private static Number inRange(Number rounded, BigDecimal exact) {
    if (Double.isInfinite(rounded.doubleValue())
        || (rounded.doubleValue() == 0 && exact.signum() != 0)) {
      throw new ArithmeticException("Out of range");
    }
    return rounded;
  }
}
