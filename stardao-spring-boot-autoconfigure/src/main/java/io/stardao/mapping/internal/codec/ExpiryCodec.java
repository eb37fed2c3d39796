package io.stardao.mapping.internal.codec;

import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.ValueReader;
import io.stardao.mapping.internal.tree.ValueWriter;
import java.time.Instant;

/** An {@code @ExpiresAt} instant, cut to seconds: the unit in which DynamoDB expires items. */
public final class ExpiryCodec implements Codec {
  /** As seconds this is in the year 5138, so such a number was stored before the annotation was. */
  private static final long MILLIS_FROM = 100_000_000_000L;

  public static boolean isInMillis(long number) {
    return number >= MILLIS_FROM;
  }

  @Override
  public void write(ValueWriter out, Object value) {
    long seconds = ((Instant) value).getEpochSecond();
    if (seconds >= MILLIS_FROM) {
      throw new CodecException("must be before the year 5138");
    }
    out.writeExpiry(seconds);
  }

  @Override
  public Object read(ValueReader in) {
    if (in.type() != ValueReader.Type.NUMBER) {
      return Times.instant(in);
    }
    long number = in.readLong();
    return isInMillis(number) ? Instant.ofEpochMilli(number) : Instant.ofEpochSecond(number);
  }
}
