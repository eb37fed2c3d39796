package io.stardao.dao.internal.read;

import io.stardao.dao.internal.store.ValueOrder;
import io.stardao.model.internal.Property;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The bounds of a look-up, as the caller gave them. Both are included, and null is open. A time is
 * cut as it is when it is stored, so a row is found by the time that it was given.
 */
record LookupBounds(Property sortBy, @Nullable Object low, @Nullable Object high) {

  /** Local dates sort as text only up to here. */
  private static final int LAST_YEAR = 9999;

  /** The same bounds in a store's form. */
  record Stored<V>(@Nullable V low, @Nullable V high) {}

  /** Returns nothing if no stored value can lie in the range. */
  <V> Optional<Stored<V>> stored(StoredForms<V> forms) {
    int lowSide = beyond(low, forms);
    int highSide = beyond(high, forms);
    if (lowSide > 0 || highSide < 0) {
      return Optional.empty();
    }
    V from = low == null || lowSide < 0 ? null : storable(low, forms);
    V to = high == null || highSide > 0 ? null : storable(high, forms);
    return from != null
            && to != null
            && ValueOrder.compare(forms.load(sortBy, from), forms.load(sortBy, to)) > 0
        ? Optional.empty()
        : Optional.of(new Stored<>(from, to));
  }

  /** Returns -1 or 1 for a bound such as {@code Instant.MIN}, below or above all that is stored. */
  private int beyond(@Nullable Object bound, StoredForms<?> forms) {
    if (bound instanceof Instant instant) {
      return forms.of(sortBy, bound) != null ? 0 : instant.compareTo(Instant.EPOCH);
    }
    if (bound instanceof Temporal local && local.isSupported(ChronoField.YEAR)) {
      int year = local.get(ChronoField.YEAR);
      return year < 0 ? -1 : year > LAST_YEAR ? 1 : 0;
    }
    if (bound instanceof Double || bound instanceof Float) {
      double number = ((Number) bound).doubleValue();
      return Math.abs(number) >= Double.MAX_VALUE ? (int) Math.signum(number) : 0;
    }
    return "".equals(bound) && forms.of(sortBy, "") == null ? -1 : 0;
  }

  private <V> V storable(Object bound, StoredForms<V> forms) {
    V stored = forms.of(sortBy, bound);
    if (stored == null || (bound instanceof Number number && Double.isNaN(number.doubleValue()))) {
      throw new IllegalArgumentException(
          "A bound of '"
              + sortBy
              + "' is no value that the store can compare. Pass null to leave it open");
    }
    return stored;
  }
}
