package io.stardao.model.internal;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.Map;
import java.util.function.Function;

/** The types that a time stamp may have. */
public final class TimeStamps {
  private static final Map<Class<?>, Function<ZonedDateTime, Object>> TYPES =
      Map.of(
          Instant.class, ZonedDateTime::toInstant,
          Date.class, time -> Date.from(time.toInstant()),
          Long.class, time -> time.toInstant().toEpochMilli(),
          OffsetDateTime.class, ZonedDateTime::toOffsetDateTime,
          ZonedDateTime.class, time -> time,
          LocalDateTime.class, ZonedDateTime::toLocalDateTime,
          LocalDate.class, ZonedDateTime::toLocalDate);

  private TimeStamps() {}

  public static boolean canHold(Class<?> type) {
    return TYPES.containsKey(type);
  }

  /** Returns {@code time} in the type of a property that can hold it. */
  public static Object of(Class<?> type, ZonedDateTime time) {
    return requireNonNull(TYPES.get(type)).apply(time);
  }
}
