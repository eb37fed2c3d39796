package io.stardao.dao.internal.write;

import io.stardao.dao.internal.store.Guard;
import io.stardao.update.ExpectedVersion;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The row that a write is for.
 *
 * @param missing makes the exception for the case that there is no such row
 * @param selector given the row as it is read, returns further guards for the write, or throws
 */
record Target<V>(
    List<V> key,
    ExpectedVersion expected,
    Supplier<RuntimeException> missing,
    Function<Map<String, V>, List<Guard<V>>> selector) {
  Target(List<V> key, ExpectedVersion expected, Supplier<RuntimeException> missing) {
    this(key, expected, missing, fields -> List.of());
  }

  Target<V> expecting(ExpectedVersion other) {
    return new Target<>(key, other, missing, selector);
  }
}
