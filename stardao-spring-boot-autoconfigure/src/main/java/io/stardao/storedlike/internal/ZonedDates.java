package io.stardao.storedlike.internal;

import static java.util.Objects.requireNonNull;

import io.stardao.mapping.internal.codec.Codec;
import io.stardao.mapping.internal.codec.ScalarCodec;
import io.stardao.mapping.internal.codec.Times;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.ValueReader;
import io.stardao.model.internal.Scalar;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.function.Function;
import java.util.function.Supplier;

/** Local dates and times as Spring Data stores them: as the instants that they are in a zone. */
record ZonedDates(Supplier<ZoneId> zone) {
  PeerScalar date() {
    return form(LocalDate.class, date -> date.atStartOfDay(zone.get()), ZonedDateTime::toLocalDate)
        .sorted();
  }

  PeerScalar dateTime() {
    return form(LocalDateTime.class, this::existing, ZonedDateTime::toLocalDateTime).sorted();
  }

  /** It is stored on the day of the write, so equal times need not be stored alike. */
  PeerScalar time() {
    return form(LocalTime.class, this::today, ZonedDateTime::toLocalTime);
  }

  private <T> PeerScalar form(
      Class<T> type, Function<T, ZonedDateTime> to, Function<ZonedDateTime, T> from) {
    Codec others = new ScalarCodec(requireNonNull(Scalar.of(type)));
    return PeerScalar.of(
        type,
        (out, value) -> out.writeDate(to.apply(value).toInstant().toEpochMilli()),
        in ->
            in.type() == ValueReader.Type.DATE || in.type() == ValueReader.Type.NUMBER
                ? from.apply(Times.instant(in).atZone(zone.get()))
                : others.read(in));
  }

  private ZonedDateTime existing(LocalDateTime time) {
    ZonedDateTime zoned = time.atZone(zone.get());
    if (!zoned.toLocalDateTime().equals(time)) {
      throw new CodecException("does not exist in " + zoned.getZone() + ", whose clocks skip it");
    }
    return zoned;
  }

  private ZonedDateTime today(LocalTime time) {
    LocalDateTime local = LocalDate.now(zone.get()).atTime(time);
    ZonedDateTime zoned = local.atZone(zone.get());
    return zoned.toLocalTime().equals(time) ? zoned : existing(local.minusDays(1));
  }
}
