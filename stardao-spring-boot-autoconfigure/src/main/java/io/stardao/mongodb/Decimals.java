package io.stardao.mongodb;

import io.stardao.mapping.internal.tree.CodecException;
import java.math.BigDecimal;
import org.bson.types.Decimal128;

/**
 * Converts decimals exactly. The driver's conversion goes through text, which most values can skip.
 */
final class Decimals {
  private static final int EXPONENT_BIAS = 6176;
  private static final int EXPONENT_SHIFT = 49;
  private static final int MAX_QUICK_SCALE = 6000;
  private static final int LONG_DIGITS = 18;
  private static final long SPECIAL = 3L << 61;
  private static final long HIGH_DIGITS = (1L << EXPONENT_SHIFT) - 1;

  private Decimals() {}

  static Decimal128 toBson(BigDecimal value) {
    int scale = value.scale();
    if (value.precision() <= LONG_DIGITS && scale > -MAX_QUICK_SCALE && scale < MAX_QUICK_SCALE) {
      long digits = value.scaleByPowerOfTen(scale).longValue();
      return Decimal128.fromIEEE754BIDEncoding(
          (digits & Long.MIN_VALUE) | (long) (EXPONENT_BIAS - scale) << EXPONENT_SHIFT,
          Math.abs(digits));
    }
    try {
      return new Decimal128(value);
    } catch (NumberFormatException | AssertionError inexact) {
      // The driver throws the latter where rounding off zeros takes the exponent out of range.
      throw new CodecException(
          "is beyond MongoDB's limit of 34 significant digits and exponents from -6176 to 6144",
          inexact);
    }
  }

  /** Returns a {@code BigDecimal}, or a {@code Double} for NaN and the infinities. */
  static Number toJava(Decimal128 value) {
    long high = value.getHigh();
    long low = value.getLow();
    if ((high & SPECIAL) != SPECIAL && (high & HIGH_DIGITS) == 0 && low >= 0) {
      return BigDecimal.valueOf(
          high < 0 ? -low : low,
          EXPONENT_BIAS - (int) ((high & Long.MAX_VALUE) >>> EXPONENT_SHIFT));
    }
    return value.isFinite() ? value.bigDecimalValue() : (Number) value.doubleValue();
  }
}
