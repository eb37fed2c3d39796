package io.stardao.spring.mongodb.internal.embedded;

import de.bwaldvogel.mongo.backend.Missing;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values of an {@code $in}, sorted once, so that no row is compared with each of them. */
final class SortedValues extends AbstractList<@Nullable Object> {
  private final Object[] values;

  SortedValues(List<?> listed) {
    this.values = listed.stream().map(Missing::ofNullable).sorted(BsonOrder::compare).toArray();
  }

  boolean holds(Object value) {
    return Arrays.binarySearch(values, value, BsonOrder::compare) >= 0;
  }

  @Override
  public @Nullable Object get(int index) {
    return values[index] instanceof Missing ? null : values[index];
  }

  @Override
  public int size() {
    return values.length;
  }
}
