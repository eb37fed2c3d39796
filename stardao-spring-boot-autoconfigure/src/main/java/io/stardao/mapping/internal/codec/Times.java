package io.stardao.mapping.internal.codec;

import static java.time.temporal.ChronoField.NANO_OF_SECOND;

import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.ValueReader;
import io.stardao.model.internal.Numbers;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;

/** The stored forms of dates and times: those that are written, and those of Stardao 0.3. */
public final class Times {
  /** Always nine digits of fraction, so that text order is time order and nothing is cut. */
  static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder()
          .appendPattern("HH:mm:ss")
          .appendFraction(NANO_OF_SECOND, 9, 9, true)
          .toFormatter(Locale.ROOT);

  static final DateTimeFormatter DATE_TIME =
      new DateTimeFormatterBuilder()
          .append(DateTimeFormatter.ISO_LOCAL_DATE)
          .appendLiteral('T')
          .append(TIME)
          .toFormatter(Locale.ROOT);

  private static final int NANOS_PER_MILLI = 1_000_000;

  private Times() {}

  public static Instant instant(ValueReader in) {
    return switch (in.type()) {
      case DATE -> Instant.ofEpochMilli(in.readDate());
      case NUMBER -> Instant.ofEpochMilli(in.readLong());
      case STRING -> Instant.parse(in.readString());
      default -> throw CodecException.unexpected(in, "a date");
    };
  }

  static LocalDate localDate(ValueReader in) {
    return switch (in.type()) {
      case STRING -> LocalDate.parse(in.readString());
      case ARRAY -> date(parts(in, 3, 3));
      case DATE -> dayStartingAt(instant(in));
      default -> throw CodecException.unexpected(in, "a date");
    };
  }

  /** The driver stores a day as its midnight in UTC, and Spring Data as that in the JVM's zone. */
  private static LocalDate dayStartingAt(Instant start) {
    ZoneId zone = ZoneId.systemDefault();
    LocalDate here = LocalDate.ofInstant(start, zone);
    return here.atStartOfDay(zone).toInstant().equals(start)
        ? here
        : LocalDate.ofInstant(start, ZoneOffset.UTC);
  }

  static LocalDateTime localDateTime(ValueReader in) {
    return switch (in.type()) {
      case STRING -> LocalDateTime.parse(in.readString());
      case ARRAY -> {
        int[] parts = parts(in, 5, 7);
        yield date(parts).atTime(time(parts, 3, in));
      }
      case DATE -> LocalDateTime.ofInstant(instant(in), ZoneOffset.UTC);
      default -> throw CodecException.unexpected(in, "a date and time");
    };
  }

  static LocalTime localTime(ValueReader in) {
    return switch (in.type()) {
      case STRING -> LocalTime.parse(in.readString());
      case ARRAY -> time(parts(in, 2, 4), 0, in);
      case DATE -> LocalTime.ofInstant(instant(in), ZoneOffset.UTC);
      default -> throw CodecException.unexpected(in, "a time");
    };
  }

  static OffsetDateTime offsetDateTime(ValueReader in) {
    return in.type() == ValueReader.Type.STRING
        ? OffsetDateTime.parse(in.readString())
        : zoneless(in).atOffset(ZoneOffset.UTC);
  }

  static ZonedDateTime zonedDateTime(ValueReader in) {
    return in.type() == ValueReader.Type.STRING
        ? ZonedDateTime.parse(in.readString())
        : zoneless(in).atZone(ZoneId.of("UTC"));
  }

  public static Duration duration(ValueReader in) {
    return switch (in.type()) {
      case STRING -> Duration.parse(in.readString());
      case NUMBER -> legacyAmount(in);
      default -> throw CodecException.unexpected(in, "a duration");
    };
  }

  private static Instant zoneless(ValueReader in) {
    return in.type() == ValueReader.Type.NUMBER
        ? Instant.EPOCH.plus(legacyAmount(in))
        : instant(in);
  }

  private static Duration legacyAmount(ValueReader in) {
    if (in.legacyTimesAreMillis()) {
      return Duration.ofMillis(in.readLong());
    }
    // It wrote the floored seconds, a point and the nanoseconds above them: -1.5 s became -2.5.
    BigDecimal seconds = Numbers.decimal(in.readNumber());
    return Duration.ofSeconds(
        seconds.toBigInteger().longValueExact(),
        seconds.remainder(BigDecimal.ONE).abs().movePointRight(9).longValue());
  }

  private static LocalDate date(int[] parts) {
    return LocalDate.of(parts[0], parts[1], parts[2]);
  }

  private static LocalTime time(int[] parts, int from, ValueReader in) {
    int fraction = parts[from + 3];
    return LocalTime.of(
        parts[from],
        parts[from + 1],
        parts[from + 2],
        in.legacyTimesAreMillis() ? Math.multiplyExact(fraction, NANOS_PER_MILLI) : fraction);
  }

  private static int[] parts(ValueReader in, int min, int max) {
    int[] parts = new int[max];
    int count = 0;
    in.startArray();
    while (in.nextElement()) {
      if (count == max || in.type() != ValueReader.Type.NUMBER) {
        throw notTime();
      }
      parts[count++] = Math.toIntExact(in.readLong());
    }
    if (count < min) {
      throw notTime();
    }
    return parts;
  }

  private static CodecException notTime() {
    return new CodecException("is stored as an array that is no date or time");
  }
}
