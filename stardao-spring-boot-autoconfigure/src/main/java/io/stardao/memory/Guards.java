package io.stardao.memory;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.internal.store.Guard;
import io.stardao.model.internal.Numbers;
import io.stardao.update.internal.Operations;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Judges the conditions of a write on a row in memory. */
final class Guards {
  private Guards() {}

  static boolean holdAll(List<Guard<Object>> guards, Map<String, Object> row) {
    return guards.stream().allMatch(guard -> holds(guard, at(row, guard.path())));
  }

  private static boolean holds(Guard<Object> guard, @Nullable Object value) {
    if (value == null && guard.orMissing()) {
      return true;
    }
    return switch (guard.kind()) {
      case IS_OBJECT -> value instanceof Map;
      case IS_NOT_OBJECT -> !(value instanceof Map);
      case EQUALS -> Objects.equals(value, guard.value());
      case MISSING -> value == null;
      case PRESENT -> value != null;
      case VERSION_IN ->
          guard.versions().contains(value instanceof Number number ? number.longValue() : 0);
      case AT_LEAST -> value instanceof Number number && compare(number, guard) >= 0;
      case ABOVE -> value instanceof Number number && compare(number, guard) > 0;
      case AT_MOST -> value instanceof Number number && compare(number, guard) <= 0;
      case BELOW -> value instanceof Number number && compare(number, guard) < 0;
      case LACKS ->
          value instanceof List<?> elements
              && elements.stream().noneMatch(each -> Operations.areEqual(each, guard.value()));
    };
  }

  private static int compare(Number stored, Guard<Object> guard) {
    return Numbers.decimal(stored)
        .compareTo(Numbers.decimal((Number) requireNonNull(guard.value())));
  }

  private static @Nullable Object at(Map<String, Object> row, List<String> path) {
    Object value = row;
    for (String name : path) {
      value = value instanceof Map<?, ?> object ? object.get(name) : null;
    }
    return value;
  }
}
