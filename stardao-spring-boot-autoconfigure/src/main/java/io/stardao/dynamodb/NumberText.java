package io.stardao.dynamodb;

import io.stardao.mapping.internal.tree.CodecException;
import java.math.BigDecimal;

/** DynamoDB's numbers, which travel as text. Each method has a short way for the usual ones. */
final class NumberText {
  private static final int MAX_DIGITS = 38;
  private static final int MIN_EXPONENT = -130;
  private static final int MAX_EXPONENT = 125;
  private static final int LONG_DIGITS = 18;

  private NumberText() {}

  /**
   * Returns the text that the service will hand back, so that what create returns equals what a
   * load does.
   */
  static String of(BigDecimal value) {
    String text = value.toString();
    if (text.length() <= MAX_DIGITS
        && text.indexOf('E') < 0
        && (value.scale() == 0 || !text.endsWith("0"))) {
      return text;
    }
    BigDecimal stored = value.stripTrailingZeros();
    long exponent = (long) stored.precision() - stored.scale() - 1;
    if (stored.precision() > MAX_DIGITS) {
      throw new CodecException("is beyond DynamoDB's limit of 38 digits");
    }
    if (exponent < MIN_EXPONENT || exponent > MAX_EXPONENT) {
      throw new CodecException(
          "is beyond DynamoDB's limit for numbers, from 1E-130 to below 1E+126");
    }
    return stored.toPlainString();
  }

  /** Throws {@link ArithmeticException} unless the number is exactly a {@code long}. */
  static long toLong(String text) {
    int length = text.length();
    boolean plain = length > 0 && length <= LONG_DIGITS;
    long value = 0;
    for (int i = 0; plain && i < length; i++) {
      int digit = text.charAt(i) - '0';
      plain = digit >= 0 && digit <= 9;
      value = value * 10 + digit;
    }
    return plain ? value : new BigDecimal(text).longValueExact();
  }
}
