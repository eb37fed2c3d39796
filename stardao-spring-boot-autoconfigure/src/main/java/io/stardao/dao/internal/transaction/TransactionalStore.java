package io.stardao.dao.internal.transaction;

import io.stardao.dao.Results;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.store.Format;
import io.stardao.dao.internal.store.Guard;
import io.stardao.dao.internal.store.Guards;
import io.stardao.dao.internal.store.Match;
import io.stardao.dao.internal.store.Outcome;
import io.stardao.dao.internal.store.Owner;
import io.stardao.dao.internal.store.Participant;
import io.stardao.dao.internal.store.Write;
import io.stardao.exception.DataException;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.transaction.internal.Transaction;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A store whose calls join the transaction that is open on the calling thread. Without one, it only
 * passes them on.
 */
public final class TransactionalStore<R, V> implements Store<R, V> {
  private final Schema schema;
  private final Store<R, V> store;
  private final Format<R, V> format;

  public TransactionalStore(Schema schema, Store<R, V> store) {
    this.schema = schema;
    this.store = store;
    this.format = store.format();
  }

  /** Makes the open transaction depend on a row that an update has left as it was. */
  public void dependOn(List<V> key) {
    TableView<R, V> view = join();
    if (view != null) {
      PendingRow<R, V> row = view.row(key);
      view.write(row, row.current());
    }
  }

  /** Notes a whole row that the caller is handed, however it was read. */
  public void shown(R row) {
    Transaction open = Transaction.current();
    if (open != null) {
      new TableView<>(PendingWrites.of(open), store, store.participant()).shown(row);
    }
  }

  /** Returns the table as the open transaction sees it, or null if none is open. */
  @Nullable TableView<R, V> join() {
    Transaction open = Transaction.current();
    if (open == null) {
      return null;
    }
    PendingWrites<R, V> work = PendingWrites.of(open);
    Participant<R, V> participant = store.participant();
    work.join(participant);
    return new TableView<>(work, store, participant);
  }

  @Override
  public Format<R, V> format() {
    return format;
  }

  @Override
  public Table table() {
    Transaction.refuse("Table set-up");
    return store.table();
  }

  @Override
  public Participant<R, V> participant() {
    return store.participant();
  }

  @Override
  public @Nullable R find(List<V> key, @Nullable Set<String> fields, boolean latest) {
    TableView<R, V> view = join();
    if (view == null) {
      return store.find(key, fields, latest);
    }
    R row = view.row(key).current();
    if (row == null || fields == null) {
      return row;
    }
    Map<String, V> projected = new LinkedHashMap<>(format.fields(row));
    projected.keySet().retainAll(fields);
    return format.rowOf(projected);
  }

  /** Inside a transaction, it is the commit that waits until what it depends on is durable. */
  @Override
  public @Nullable R findDurable(List<V> key) {
    return Transaction.current() == null ? store.findDurable(key) : find(key, null, true);
  }

  @Override
  public @Nullable R confirm(List<V> key, @Nullable R seen) {
    return Transaction.current() == null ? store.confirm(key, seen) : find(key, null, true);
  }

  @Override
  public List<R> findAll(List<List<V>> keys) {
    return Transaction.current() == null ? store.findAll(keys) : findAllLatest(keys);
  }

  @Override
  public List<R> findAllLatest(List<List<V>> keys) {
    TableView<R, V> view = join();
    return view == null
        ? store.findAllLatest(keys)
        : view.rows(keys).stream().map(PendingRow::current).filter(Objects::nonNull).toList();
  }

  @Override
  public Results<R, String> page(@Nullable Owner<V> owner, @Nullable String cursor, int limit) {
    join();
    return store.page(owner, cursor, limit);
  }

  @Override
  public Stream<R> scan(@Nullable Owner<V> owner) {
    join();
    return store.scan(owner);
  }

  @Override
  public Matches<R> lookup(Match<V> match) {
    TableView<R, V> view = join();
    return view == null
        ? store.lookup(match)
        : new PendingMatches<>(view, match, store.lookup(match));
  }

  @Override
  public void insert(R row, boolean randomKey) {
    TableView<R, V> view = join();
    if (view == null) {
      store.insert(row, randomKey);
      return;
    }
    PendingRow<R, V> pending = view.row(view.identities().keyOf(row));
    if (pending.current() != null) {
      throw schema.duplicate(schema.keyNames(), null);
    }
    view.write(pending, row);
  }

  @Override
  public Map<Integer, DataException> insertAll(List<R> rows, boolean randomKeys) {
    TableView<R, V> view = join();
    if (view == null) {
      return store.insertAll(rows, randomKeys);
    }
    view.rows(rows.stream().map(view.identities()::keyOf).toList());
    Map<Integer, DataException> failures = new HashMap<>();
    for (int position = 0; position < rows.size(); position++) {
      try {
        insert(rows.get(position), randomKeys);
      } catch (DataException refused) {
        failures.put(position, refused);
      }
    }
    return failures;
  }

  @Override
  public void replace(R row, List<Guard<V>> guards) {
    Transaction.refuse("Replacing a row");
    store.replace(row, guards);
  }

  @Override
  public Outcome<R> update(List<V> key, Write<V> write, Returning returning) {
    TableView<R, V> view = join();
    if (view == null) {
      return store.update(key, write, returning);
    }
    PendingRow<R, V> row = view.row(key);
    R before = row.current();
    if (before == null || !new Guards<>(format).admit(write, format.fields(before))) {
      return Outcome.refused(before);
    }
    R after = applied(write, before);
    view.write(row, after);
    return Outcome.applied(returning == Returning.BEFORE ? before : after);
  }

  private R applied(Write<V> write, R row) {
    try {
      return format.rowOf(write.appliedTo(format.fields(row), schema, format));
    } catch (CodecException damaged) {
      throw damaged.inRow(format.describeId(row)).toLoadFailure(schema.modelClass());
    }
  }

  @Override
  public void delete(List<V> key) {
    if (Transaction.current() == null) {
      store.delete(key);
    } else {
      deleteReturning(key, List.of());
    }
  }

  @Override
  public @Nullable R deleteReturning(List<V> key, List<Guard<V>> guards) {
    TableView<R, V> view = join();
    if (view == null) {
      return store.deleteReturning(key, guards);
    }
    PendingRow<R, V> row = view.row(key);
    R before = row.current();
    if (before != null && !new Guards<>(format).holdAll(guards, format.fields(before))) {
      return null;
    }
    view.write(row, null);
    return before;
  }

  @Override
  public Outcome<R> deleteIf(List<V> key, List<Guard<V>> guards) {
    TableView<R, V> view = join();
    if (view == null) {
      return store.deleteIf(key, guards);
    }
    PendingRow<R, V> row = view.row(key);
    R before = row.current();
    if (before == null || !new Guards<>(format).holdAll(guards, format.fields(before))) {
      return Outcome.refused(before);
    }
    view.write(row, null);
    return Outcome.applied(before);
  }
}
