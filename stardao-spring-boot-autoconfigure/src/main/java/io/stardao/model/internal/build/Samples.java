package io.stardao.model.internal.build;

import io.stardao.model.internal.Containers;
import io.stardao.model.internal.Numbers;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.TimeStamps;
import io.stardao.model.internal.ValueType;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes up values, to see what a model's code does with them. None of them is ever stored. */
public final class Samples {
  private static final int MAX_DEPTH = 3;
  private static final List<Long> NUMBERS = List.of(1L, 0L, -1L, 100L, 1_000_000L);

  private Samples() {}

  /** Returns a copy of {@code values} with a sample for each chosen required one that is absent. */
  public static @Nullable Object[] addTo(
      @Nullable Object[] values, Shape shape, Predicate<Property> chosen) {
    return addTo(values, shape, chosen, 0);
  }

  private static @Nullable Object[] addTo(
      @Nullable Object[] values, Shape shape, Predicate<Property> chosen, int depth) {
    @Nullable Object[] filled = values.clone();
    for (Property property : shape.properties()) {
      if (filled[property.index()] == null && !property.isOptional() && chosen.test(property)) {
        filled[property.index()] = of(null, property.type(), depth).findFirst().orElse(null);
      }
    }
    return filled;
  }

  /** Returns values of a type that differ from {@code value}, in as many ways as is practical. */
  public static List<Object> otherThan(@Nullable Object value, ValueType type) {
    return of(value, type, 0).filter(other -> !SameValue.test(value, other, type)).toList();
  }

  private static Stream<Object> of(@Nullable Object near, ValueType type, int depth) {
    Class<?> raw = Scalar.boxed(type.rawClass());
    Scalar scalar = Scalar.of(raw);
    if (scalar != null || raw.isEnum()) {
      return scalar == null
          ? Stream.of((Object[]) raw.getEnumConstants())
          : scalars(near, scalar, raw);
    }
    if (depth > MAX_DEPTH) {
      return Stream.empty();
    }
    return switch (type.kind()) {
      case MODEL -> objects(near, type.shape(), depth + 1);
      case DELEGATE ->
          of(near == null ? null : type.delegate().unwrap(near), type.delegate().type(), depth + 1)
              .flatMap(inner -> ifAccepted(() -> type.delegate().wrap(inner)));
      case SEQUENCE ->
          Stream.concat(
                  of(null, type.content(), depth + 1).limit(2).map(List::of), Stream.of(List.of()))
              .flatMap(all -> ifAccepted(() -> Containers.sequence(type, new ArrayList<>(all))));
      case MAP ->
          Stream.concat(
                  of(null, type.key(), depth + 1)
                      .limit(1)
                      .flatMap(
                          key ->
                              of(null, type.content(), depth + 1)
                                  .limit(1)
                                  .map(value -> Map.of(key, value))),
                  Stream.of(Map.of()))
              .flatMap(all -> ifAccepted(() -> Containers.map(type, new LinkedHashMap<>(all))));
      case ANY -> Stream.of("1");
      case SCALAR, ENUM, OPAQUE -> Stream.empty();
    };
  }

  private static Stream<Object> objects(@Nullable Object near, Shape shape, int depth) {
    if (near == null) {
      @Nullable Object[] none = new Object[shape.properties().size()];
      return ifAccepted(() -> shape.create(addTo(none, shape, any -> true, depth)));
    }
    BuiltObject copy = BuiltObject.of(shape, shape.valuesOf(near));
    return shape.properties().stream()
        .flatMap(
            property ->
                of(copy.given(property), property.type(), depth)
                    .map(value -> copy.with(property, value)))
        .filter(other -> !other.isRefused())
        .map(BuiltObject::instance);
  }

  private static Stream<Object> scalars(@Nullable Object near, Scalar scalar, Class<?> type) {
    if (scalar.isNumber()) {
      Stream<BigDecimal> neighbours =
          Stream.ofNullable(near)
              .flatMap(number -> ifAccepted(() -> Numbers.decimal((Number) number)))
              .map(BigDecimal.class::cast)
              .flatMap(n -> Stream.of(n.add(BigDecimal.ONE), n.subtract(BigDecimal.ONE)));
      return Stream.concat(NUMBERS.stream().map(BigDecimal::valueOf), neighbours)
          .flatMap(number -> ifAccepted(() -> Numbers.convert(number, scalar)));
    }
    if (TimeStamps.canHold(type)) {
      ZonedDateTime now = ZonedDateTime.now(ZoneOffset.UTC);
      return Stream.of(
              now, now.minusDays(1), now.plusDays(1), now.minusYears(50), now.plusYears(50))
          .map(time -> TimeStamps.of(type, time));
    }
    return switch (scalar) {
      case STRING ->
          near == null ? Stream.of("1", "x") : Stream.of("x" + near, near + "x", "1", "");
      case BOOLEAN -> Stream.of(true, false);
      case CHAR -> Stream.of('x', 'y');
      case UNIQUE_ID -> Stream.of(new UUID(0, 1), new UUID(-1, -1));
      case DURATION -> Stream.of(Duration.ofSeconds(1), Duration.ofDays(1000));
      case LOCAL_TIME -> Stream.of(LocalTime.NOON, LocalTime.MIDNIGHT);
      case BYTES -> Stream.of(new byte[] {1}, new byte[0]);
      default -> ifAccepted(() -> type.getConstructor().newInstance());
    };
  }

  private static Stream<Object> ifAccepted(Callable<Object> sample) {
    try {
      return Stream.of(sample.call());
    } catch (Exception refused) {
      return Stream.empty();
    }
  }
}
