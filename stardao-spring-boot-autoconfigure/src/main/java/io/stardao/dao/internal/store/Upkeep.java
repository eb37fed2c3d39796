package io.stardao.dao.internal.store;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a repair must know and do beyond the values of a row. Only DynamoDB has any of it: there a
 * unique value needs a claim in a second table.
 */
public interface Upkeep<R, V> {
  /** Returns why the store cannot index or expire a row with these fields, if it cannot. */
  default Optional<String> faultOf(Map<String, V> fields) {
    return Optional.empty();
  }

  /** Returns the test for those of the rows that lack the claim to one of their unique values. */
  default Predicate<R> unclaimedAmong(List<R> rows) {
    return row -> false;
  }

  /** Claims the unique values that a row holds now, or throws if another row has one of them. */
  default void claim(List<V> key) {}

  /**
   * Finds the claims that no row holds. Under a tenant, those are only the ones that name its rows.
   *
   * @param beforeEach is run before each claim is looked at
   */
  default void sweep(
      @Nullable Owner<V> owner, boolean removes, Runnable beforeEach, Runnable onStale) {}
}
