package io.stardao.model.internal.build;

import io.stardao.model.internal.Delegate;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import java.time.Duration;
import java.time.Instant;
import java.time.Year;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * What a model's code gives a property that is absent. It is found by building the object a few
 * more times, once for each property, so it is the same with class files and without.
 */
public enum DefaultKind {
  NONE,
  CONSTANT,
  /** It is computed from other properties. */
  DERIVED,
  /** It is random, or read from the clock. */
  VARYING;

  /** A random choice between two values would be missed once in a million models. */
  private static final int REPEATS = 20;

  private static final long YEAR_IN_SECONDS = Duration.ofDays(365).toSeconds();

  private record Finding(DefaultKind kind, @Nullable Object value) {}

  private static final ClassValue<Map<String, Finding>> FOUND =
      new ClassValue<>() {
        @Override
        protected Map<String, Finding> computeValue(Class<?> model) {
          return new ConcurrentHashMap<>();
        }
      };

  /** Returns the kind of value that {@code object}, which was not given one, has for a property. */
  public static DefaultKind of(BuiltObject object, Property property) {
    Map<String, Finding> found = FOUND.get(object.shape().rawClass());
    Object value = object.valueOf(property);
    if (value == null) {
      found.putIfAbsent(property.name(), new Finding(NONE, null));
      return NONE;
    }
    Finding known = found.get(property.name());
    if (known == null
        || known.kind() == NONE
        || (known.kind() == CONSTANT && !SameValue.test(known.value(), value, property.type()))) {
      DefaultKind kind = probe(object, property);
      // What was another value before is no constant.
      known =
          kind == CONSTANT && known == null
              ? new Finding(kind, value)
              : new Finding(kind == CONSTANT ? DERIVED : kind, null);
      found.put(property.name(), known);
    }
    return known.kind();
  }

  /** Returns true if the property has been built absent before, and got no varying value. */
  public static boolean isKnownNotToVary(Shape shape, Property property) {
    Finding known = FOUND.get(shape.rawClass()).get(property.name());
    return known != null && known.kind() != VARYING;
  }

  private static DefaultKind probe(BuiltObject object, Property property) {
    BuiltObject first = object.with(property, null);
    waitForTheClock();
    BuiltObject second = first;
    for (int i = 0; i < REPEATS; i++) {
      second = object.with(property, null);
      if (first.isRefused() || second.isRefused() || !first.agreesOn(property, second)) {
        return VARYING;
      }
    }
    if (dependsOnOthers(first, property)) {
      return DERIVED;
    }
    if (mayBeFromACoarseClock(first.valueOf(property), second.valueOf(property), property.type())) {
      return VARYING;
    }
    return first.overwrites(property) ? DERIVED : CONSTANT;
  }

  private static void waitForTheClock() {
    long start = System.currentTimeMillis();
    while (System.currentTimeMillis() == start) {
      LockSupport.parkNanos(100_000);
    }
  }

  private static boolean dependsOnOthers(BuiltObject object, Property property) {
    for (Property other : object.shape().properties()) {
      if (other.equals(property)) {
        continue;
      }
      List<@Nullable Object> values =
          new ArrayList<>(Samples.otherThan(object.given(other), other.type()));
      if (other.isOptional()) {
        values.add(null);
      }
      for (Object value : values) {
        BuiltObject changed = object.with(other, value);
        if (!changed.isRefused() && !changed.agreesOn(property, object)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Today's date is the same in each build. Unlike a constant, it is a new object each time. */
  @SuppressWarnings("ReferenceEquality")
  private static boolean mayBeFromACoarseClock(
      @Nullable Object first, @Nullable Object second, ValueType type) {
    if (first != null && second != null && type.kind() == ValueType.Kind.DELEGATE) {
      Delegate delegate = type.delegate();
      return first != second
          && mayBeFromACoarseClock(
              delegate.unwrap(first), delegate.unwrap(second), delegate.type());
    }
    if (first instanceof Integer || first instanceof Long) {
      long number = ((Number) first).longValue();
      long now = Instant.now().getEpochSecond();
      return number == Year.now(ZoneOffset.UTC).getValue()
          || Math.abs(number - now) < 10 * YEAR_IN_SECONDS
          || Math.abs(number / 1000 - now) < 10 * YEAR_IN_SECONDS;
    }
    return first != second
        && (first instanceof TemporalAccessor || first instanceof Date || first instanceof String);
  }
}
