package io.stardao.dao.internal.write;

import io.stardao.update.ExpectedVersion;
import java.util.List;
import java.util.function.Supplier;

/**
 * The row that a write is for.
 *
 * @param missing makes the exception for the case that there is no such row
 */
record Target<V>(List<V> key, ExpectedVersion expected, Supplier<RuntimeException> missing) {
  Target<V> expecting(ExpectedVersion other) {
    return new Target<>(key, other, missing);
  }
}
