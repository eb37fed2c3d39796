package io.stardao.dao.internal.store;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A planned look-up, in stored values. If both bounds are given, {@code low} is not above {@code
 * high}.
 *
 * @param index the index to read
 * @param values a value for each of {@link DeclaredIndex#matched()}
 * @param low the least value of the sort property, included, or null
 * @param high the greatest, included, or null
 * @param descending the order is the reverse of the ascending one, among ties too
 * @param owner the tenant whose rows alone match, or null
 * @param filters what else must hold of a row, none of it on a property of the index
 */
public record Match<V>(
    DeclaredIndex index,
    List<V> values,
    @Nullable V low,
    @Nullable V high,
    boolean descending,
    @Nullable Owner<V> owner,
    List<Guard<V>> filters) {

  /** Returns the look-up of every row with these values. */
  public static <V> Match<V> of(DeclaredIndex index, List<V> values) {
    return new Match<>(index, values, null, null, false, null, List.of());
  }

  public Match<V> ownedBy(Owner<V> tenant) {
    return new Match<>(index, values, low, high, descending, tenant, filters);
  }

  public Match<V> filteredBy(List<Guard<V>> others) {
    return new Match<>(index, values, low, high, descending, owner, List.copyOf(others));
  }

  /**
   * Returns what ties a cursor to this look-up. The bounds are no part of it, so that "the last
   * hour" can be paged.
   */
  public String cursorScope() {
    return index.properties()
        + " "
        + values
        + (descending ? " descending" : "")
        + Owner.cursorScope(owner)
        + filters.stream()
            .map(each -> " " + each.kind() + each.path() + each.value())
            .sorted()
            .collect(Collectors.joining());
  }
}
