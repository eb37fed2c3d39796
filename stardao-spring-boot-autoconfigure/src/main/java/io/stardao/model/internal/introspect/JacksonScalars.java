package io.stardao.model.internal.introspect;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.util.TokenBuffer;

/** Puts plain Java values into a token buffer. */
public final class JacksonScalars {
  private JacksonScalars() {}

  /**
   * Writes a null, string, boolean or number as its token, and anything else as an embedded object.
   */
  public static void write(@Nullable Object value, TokenBuffer out) {
    if (value == null) {
      out.writeNull();
    } else if (value instanceof String text) {
      out.writeString(text);
    } else if (value instanceof Boolean flag) {
      out.writeBoolean(flag);
    } else if (value instanceof Integer number) {
      out.writeNumber(number.intValue());
    } else if (value instanceof Long number) {
      out.writeNumber(number.longValue());
    } else if (value instanceof Double number) {
      out.writeNumber(number.doubleValue());
    } else if (value instanceof BigInteger number) {
      out.writeNumber(number);
    } else if (value instanceof BigDecimal number) {
      out.writeNumber(number);
    } else {
      out.writeEmbeddedObject(value);
    }
  }
}
