package io.stardao.dao.internal.transaction;

import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.store.Match;
import io.stardao.dao.internal.store.Participant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A table as one DAO sees it inside a transaction: read once, with the transaction's own writes.
 */
final class TableView<R, V> {
  private final PendingWrites<R, V> work;
  private final Store<R, V> store;
  private final Participant<R, V> participant;
  private final PendingTable<R, V> table;
  private final Identities<R, V> identities;

  TableView(PendingWrites<R, V> work, Store<R, V> store, Participant<R, V> participant) {
    this.work = work;
    this.store = store;
    this.participant = participant;
    this.table = work.tableOf(participant);
    this.identities = new Identities<>(participant.schema(), store.format());
  }

  Participant<R, V> participant() {
    return participant;
  }

  Identities<R, V> identities() {
    return identities;
  }

  PendingRow<R, V> row(List<V> key) {
    List<V> identity = identities.ofKey(key);
    PendingRow<R, V> row = table.rows.get(identity);
    if (row == null) {
      R found = store.find(key, null, true);
      // Under a collation, the row that a key finds may spell that key otherwise.
      row = remember(found == null ? key : identities.keyOf(found), found);
      table.rows.put(identity, row);
    }
    return row;
  }

  /** Returns a row for each key, reading those that are not known yet together. */
  List<PendingRow<R, V>> rows(List<List<V>> keys) {
    List<List<V>> unknown =
        keys.stream().filter(key -> !table.rows.containsKey(identities.ofKey(key))).toList();
    if (!unknown.isEmpty()) {
      store.findAllLatest(unknown).forEach(found -> remember(identities.keyOf(found), found));
    }
    return keys.stream().map(key -> remember(key, null)).toList();
  }

  /** Notes a row that was read just before the transaction began. */
  void read(R row) {
    remember(identities.keyOf(row), row);
  }

  /** Returns an object that is equal for the same row in any transaction. */
  Object addressOf(PendingRow<R, V> row) {
    return List.of(participant.client(), participant.name(), identities.ofKey(row.key()));
  }

  /** Notes a row that the function was shown, in case it goes on to write what it made of it. */
  void shown(R row) {
    List<V> identity = identities.ofKey(identities.keyOf(row));
    if (!table.rows.containsKey(identity)) {
      table.shown.putIfAbsent(identity, row);
    }
  }

  /** Returns the row that holds a unique value after the writes so far, or null. */
  @Nullable PendingRow<R, V> holderOf(Match<V> match) {
    Identities.UniqueValue<V> value = identities.of(match);
    for (PendingRow<R, V> taker : table.takers.getOrDefault(value, Set.of())) {
      if (holds(taker, value)) {
        return taker;
      }
    }
    if (!table.holders.containsKey(value)) {
      table.holders.put(value, readHolder(match));
    }
    return table
        .holders
        .get(value)
        .filter(holder -> holds(holder.row(), holder.value()))
        .map(PendingTable.Holder::row)
        .orElse(null);
  }

  /**
   * Makes {@code after} the row's state, or deletes the row if that is null.
   *
   * @throws DataConflictException if another row holds one of its unique values
   */
  void write(PendingRow<R, V> row, @Nullable R after) {
    work.requireWritable(this, row);
    if (after != null) {
      participant.check(after);
    }
    Map<Identities.UniqueValue<V>, Match<V>> taken = taken(row.current(), after);
    for (Match<V> match : taken.values()) {
      PendingRow<R, V> holder = holderOf(match);
      if (holder != null && holder != row) {
        throw participant.schema().taken(match.index(), null);
      }
    }
    taken
        .keySet()
        .forEach(value -> table.takers.computeIfAbsent(value, absent -> new HashSet<>()).add(row));
    work.add(new Step<>(this, row, row.current(), after));
  }

  /** Returns the unique values that only the second of these rows holds. */
  Map<Identities.UniqueValue<V>, Match<V>> taken(@Nullable R before, @Nullable R after) {
    Map<Identities.UniqueValue<V>, Match<V>> taken = new LinkedHashMap<>(identities.heldBy(after));
    taken.keySet().removeAll(identities.heldBy(before).keySet());
    return taken;
  }

  /** Returns true if the store's row is no longer as it was read. */
  boolean hasChanged(PendingRow<R, V> row) {
    return !Objects.equals(row.read(), store.find(row.key(), null, true));
  }

  /** Returns true if the store now gives a unique value to a row that was not known to hold it. */
  boolean hasNewHolder(Match<V> match) {
    R found = participant.holderOf(match);
    if (found == null) {
      return false;
    }
    PendingRow<R, V> known = table.rows.get(identities.ofKey(identities.keyOf(found)));
    return known == null || !found.equals(known.read());
  }

  private Optional<PendingTable.Holder<R, V>> readHolder(Match<V> match) {
    R found = participant.holderOf(match);
    if (found == null) {
      return Optional.empty();
    }
    PendingRow<R, V> row = remember(identities.keyOf(found), found);
    return identities.heldBy(found).entrySet().stream()
        .filter(held -> held.getValue().index().equals(match.index()))
        .map(held -> new PendingTable.Holder<>(row, held.getKey()))
        .findFirst();
  }

  private boolean holds(PendingRow<R, V> row, Identities.UniqueValue<V> value) {
    return identities.heldBy(row.current()).containsKey(value);
  }

  /** The first read of a row is the one that counts. */
  private PendingRow<R, V> remember(List<V> key, @Nullable R found) {
    List<V> identity = identities.ofKey(key);
    PendingRow<R, V> known = table.rows.get(identity);
    if (known != null) {
      return known;
    }
    R shown = table.shown.remove(identity);
    PendingRow<R, V> row = new PendingRow<>(key, found, shown != null && !shown.equals(found));
    table.rows.put(identity, row);
    for (Identities.UniqueValue<V> value : identities.heldBy(found).keySet()) {
      table.holders.putIfAbsent(value, Optional.of(new PendingTable.Holder<>(row, value)));
    }
    return row;
  }
}
