package io.stardao.repair;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.store.Match;
import io.stardao.dao.internal.transaction.Identities;
import java.util.List;
import java.util.Set;

/**
 * Finds the rows that share a unique value, or would after a repair. Whether a value is held is
 * decided across all tenants, so no message names the other row.
 */
final class Collisions<R, V> {
  private final Schema schema;
  private final Store<R, V> store;
  private final Identities<R, V> identities;
  private final Fingerprints seen = new Fingerprints();

  Collisions(Schema schema, Store<R, V> unscoped, Identities<R, V> identities) {
    this.schema = schema;
    this.store = unscoped;
    this.identities = identities;
  }

  /**
   * Returns true if an earlier row holds one of this row's values, which no index has prevented.
   */
  boolean isShared(R row) {
    return identities.heldBy(row).entrySet().stream()
        .anyMatch(
            held -> seen.repeats("held " + held.getKey()) && isHeldByAnother(held.getValue(), row));
  }

  /**
   * Throws if another row holds a value of {@code after}.
   *
   * @param writes the rows before this one have been given their values, so the store knows them
   */
  void requireNone(R before, R after, boolean unclaimed, boolean writes) {
    Set<?> had = identities.heldBy(before).keySet();
    identities
        .heldBy(after)
        .forEach(
            (value, match) -> {
              boolean isNew = unclaimed || !had.contains(value);
              if (isHeldByAnother(match, before)
                  || (isNew && !writes && seen.repeats("taken " + value))) {
                throw schema.taken(match.index(), null);
              }
            });
  }

  private boolean isHeldByAnother(Match<V> match, R row) {
    List<V> key = identities.ofKey(identities.keyOf(row));
    R holder = store.participant().holderOf(match);
    return holder != null && !identities.ofKey(identities.keyOf(holder)).equals(key);
  }
}
