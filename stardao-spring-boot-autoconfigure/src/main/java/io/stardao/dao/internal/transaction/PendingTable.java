package io.stardao.dao.internal.transaction;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The rows of one table that a transaction has read, whichever DAO read them. */
final class PendingTable<R, V> {

  /** The row that the store has for a unique value, and that value as the row spells it. */
  record Holder<R, V>(PendingRow<R, V> row, Identities.UniqueValue<V> value) {}

  final Map<List<V>, PendingRow<R, V>> rows = new HashMap<>();

  /** The first state of each row that only a listing or a query has shown. */
  final Map<List<V>, R> shown = new HashMap<>();

  /** What the store has said of unique values. Empty stands for one that is free. */
  final Map<Identities.UniqueValue<V>, Optional<Holder<R, V>>> holders = new HashMap<>();

  /** The rows that have taken a unique value in this transaction, and may have let it go again. */
  final Map<Identities.UniqueValue<V>, Set<PendingRow<R, V>>> takers = new HashMap<>();
}
