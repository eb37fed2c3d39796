package io.stardao.dao.internal.store;

import io.stardao.mapping.internal.codec.Codec;
import io.stardao.model.internal.Numbers;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The tenant that a query is for. The query neither returns, counts nor deletes another's row, and
 * its cursors point at none.
 *
 * @param field the stored name of the tenant's property
 * @param value the tenant's stored form
 */
public record Owner<V>(String field, V value, Format<?, V> format) {

  /** Returns what ties a cursor to its tenant, if there is one. */
  public static String cursorScope(@Nullable Owner<?> owner) {
    return owner == null ? "" : " of " + owner.value;
  }

  public Guard<V> guard() {
    return Guard.equalTo(List.of(field), value);
  }

  /** Returns true if the row with these fields is this tenant's. */
  public boolean owns(Map<String, V> fields) {
    return is(fields.get(field));
  }

  /** Compares as {@link #guard} does: exactly, except that a number may be stored in any width. */
  public boolean is(@Nullable V stored) {
    return value.equals(stored)
        || (stored != null
            && format.decode(Codec.plain(), value) instanceof Number own
            && format.decode(Codec.plain(), stored) instanceof Number other
            && Double.isFinite(other.doubleValue())
            && Numbers.decimal(own).compareTo(Numbers.decimal(other)) == 0);
  }
}
