package io.stardao.mapping.internal.codec;

import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.ValueReader;
import io.stardao.mapping.internal.tree.ValueWriter;
import io.stardao.model.internal.Numbers;
import io.stardao.model.internal.Scalar;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.Date;
import java.util.UUID;

/** The rows of the stored format that hold one value. Reading is wider than writing. */
public record ScalarCodec(Scalar scalar) implements Codec {
  /** Beyond what any store holds as a number. */
  private static final int MAX_EXPONENT = 7000;

  @Override
  @SuppressWarnings("JavaUtilDate")
  public void write(ValueWriter out, Object value) {
    switch (scalar) {
      case STRING -> out.writeString((String) value);
      case INT, SHORT, BYTE -> out.writeInt(((Number) value).intValue());
      case LONG -> out.writeLong((Long) value);
      case DOUBLE -> out.writeDouble((Double) value);
      // Through its text, so that 0.1f is stored as 0.1.
      case FLOAT -> out.writeDouble(Double.parseDouble(value.toString()));
      case BOOLEAN -> out.writeBoolean((Boolean) value);
      case DECIMAL -> out.writeDecimal((BigDecimal) value);
      case BIG_INTEGER -> out.writeDecimal(new BigDecimal((BigInteger) value));
      case INSTANT -> out.writeDate(((Instant) value).toEpochMilli());
      case DATE -> out.writeDate(((Date) value).getTime());
      case LOCAL_DATE_TIME -> out.writeString(Times.DATE_TIME.format((LocalDateTime) value));
      case LOCAL_TIME -> out.writeString(Times.TIME.format((LocalTime) value));
      case OFFSET_DATE_TIME ->
          out.writeString(DateTimeFormatter.ISO_OFFSET_DATE_TIME.format((OffsetDateTime) value));
      case ZONED_DATE_TIME ->
          out.writeString(DateTimeFormatter.ISO_ZONED_DATE_TIME.format((ZonedDateTime) value));
      case LOCAL_DATE, DURATION, CHAR -> out.writeString(value.toString());
      case UNIQUE_ID -> out.writeUuid((UUID) value);
      case OBJECT_ID -> out.writeObjectId(value.toString());
      case BYTES -> out.writeBinary((byte[]) value);
      case DECIMAL_128 -> BsonValues.write(out, value);
    }
  }

  @Override
  public Object read(ValueReader in) {
    return switch (scalar) {
      case STRING -> text(in);
      case INT -> Math.toIntExact(number(in).readLong());
      case LONG -> number(in).readLong();
      case DOUBLE -> number(in).readNumber().doubleValue();
      case FLOAT -> number(in).readNumber().floatValue();
      case DECIMAL -> decimal(in);
      case BIG_INTEGER, SHORT, BYTE -> Numbers.convert(expandable(decimal(in)), scalar);
      case DECIMAL_128 -> BsonValues.readDecimal(in, () -> decimal(in));
      case BOOLEAN -> flag(in);
      case INSTANT -> Times.instant(in);
      case DATE -> Date.from(Times.instant(in));
      case LOCAL_DATE -> Times.localDate(in);
      case LOCAL_DATE_TIME -> Times.localDateTime(in);
      case LOCAL_TIME -> Times.localTime(in);
      case OFFSET_DATE_TIME -> Times.offsetDateTime(in);
      case ZONED_DATE_TIME -> Times.zonedDateTime(in);
      case DURATION -> Times.duration(in);
      case UNIQUE_ID ->
          in.type() == ValueReader.Type.UUID
              ? in.readUuid()
              : UUID.fromString(expect(in, ValueReader.Type.STRING, "a UUID").readString());
      case OBJECT_ID -> ObjectIds.Bson.of(ObjectIds.read(in));
      case BYTES ->
          in.type() == ValueReader.Type.BINARY
              ? in.readBinary()
              : Base64.getDecoder()
                  .decode(expect(in, ValueReader.Type.STRING, "binary").readString());
      case CHAR -> character(text(in));
    };
  }

  public static String text(ValueReader in) {
    return switch (in.type()) {
      case STRING -> in.readString();
      case OBJECT_ID -> in.readObjectId();
      case UUID -> in.readUuid().toString();
      default -> throw CodecException.unexpected(in, "a string");
    };
  }

  static ValueReader expect(ValueReader in, ValueReader.Type type, String wanted) {
    if (in.type() != type) {
      throw CodecException.unexpected(in, wanted);
    }
    return in;
  }

  private static ValueReader number(ValueReader in) {
    return expect(in, ValueReader.Type.NUMBER, "a number");
  }

  /** Spring Data long stored decimals as strings. */
  private static BigDecimal decimal(ValueReader in) {
    return in.type() == ValueReader.Type.STRING
        ? new BigDecimal(in.readString())
        : Numbers.decimal(number(in).readNumber());
  }

  /** Writing out a number such as 1e99999999 would take minutes. */
  private static BigDecimal expandable(BigDecimal number) {
    if (Math.abs((long) number.scale()) > MAX_EXPONENT) {
      throw new CodecException("is out of range for its type");
    }
    return number;
  }

  /** The mapper of the AWS SDK's first version stored a boolean as 0 or 1. */
  private static boolean flag(ValueReader in) {
    if (in.type() != ValueReader.Type.NUMBER) {
      return expect(in, ValueReader.Type.BOOLEAN, "a boolean").readBoolean();
    }
    long number = in.readLong();
    if (number != 0 && number != 1) {
      throw new CodecException("is stored as a number other than 0 or 1, not as a boolean");
    }
    return number == 1;
  }

  private static Character character(String text) {
    if (text.length() != 1) {
      throw new CodecException("is not one character");
    }
    return text.charAt(0);
  }
}
