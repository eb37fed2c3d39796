package io.stardao.dao.internal.transaction;

import static java.util.Objects.requireNonNull;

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
import io.stardao.exception.DataUnavailableException;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.transaction.internal.Transaction;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A store whose calls join the transaction that is open on the calling thread. Without one, it only
 * passes them on, unless the DAO has listeners: then each write is a transaction.
 */
public final class TransactionalStore<R, V> implements Store<R, V> {
  private final Schema schema;
  private final Store<R, V> store;
  private final Format<R, V> format;
  private final Listeners listeners;

  public TransactionalStore(Schema schema, Store<R, V> store) {
    this.schema = schema;
    this.store = store;
    this.format = store.format();
    this.listeners = schema.listeners();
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
    Matches<R> committed = store.lookup(match);
    if (view != null) {
      return new PendingMatches<>(view, match, committed);
    }
    return listeners.isEmpty()
        ? committed
        : new HeardMatches<>(this, new Identities<>(schema, format), committed);
  }

  @Override
  public void insert(R row, boolean randomKey) {
    if (writesAtOnce()) {
      store.insert(row, randomKey);
      return;
    }
    collect(
        view -> {
          PendingRow<R, V> pending = view.row(view.identities().keyOf(row));
          if (pending.current() != null) {
            throw schema.duplicate(schema.keyNames(), null);
          }
          write(view, pending, row);
          return true;
        });
  }

  @Override
  public Map<Integer, DataException> insertAll(List<R> rows, boolean randomKeys) {
    if (writesAtOnce()) {
      return store.insertAll(rows, randomKeys);
    }
    TableView<R, V> view = join();
    if (view != null) {
      view.rows(rows.stream().map(view.identities()::keyOf).toList());
    }
    Map<Integer, DataException> failures = new HashMap<>();
    DataException outage = null;
    for (int position = 0; position < rows.size(); position++) {
      DataException failure =
          outage != null ? outage : failureOfInserting(rows.get(position), randomKeys);
      if (failure != null) {
        failures.put(position, failure);
      }
      if (outage == null && failure instanceof DataUnavailableException) {
        // The later rows would wait for the same outage, so they are not sent.
        outage = new DataUnavailableException(false, failure);
      }
    }
    return failures;
  }

  private @Nullable DataException failureOfInserting(R row, boolean randomKey) {
    try {
      insert(row, randomKey);
      return null;
    } catch (DataException refused) {
      return refused;
    } catch (RuntimeException thrown) {
      if (listeners.isEmpty()) {
        throw thrown;
      }
      // Thrown as it is, it would not tell which rows of the batch are stored.
      return new DataException("The row was refused: " + thrown, thrown);
    }
  }

  @Override
  public void replace(R row, List<Guard<V>> guards) {
    Transaction.refuse("Replacing a row");
    store.replace(row, guards);
  }

  @Override
  public Outcome<R> update(List<V> key, Write<V> write, Returning returning) {
    if (writesAtOnce()) {
      return store.update(key, write, returning);
    }
    return writeIf(
        key,
        fields -> new Guards<>(format).admit(write, fields),
        before -> applied(write, before),
        returning);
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
    if (writesAtOnce()) {
      store.delete(key);
    } else {
      deleteReturning(key, List.of());
    }
  }

  @Override
  public @Nullable R deleteReturning(List<V> key, List<Guard<V>> guards) {
    if (writesAtOnce()) {
      return store.deleteReturning(key, guards);
    }
    return collect(
        view -> {
          PendingRow<R, V> row = view.row(key);
          R before = row.current();
          if (before != null && !new Guards<>(format).holdAll(guards, format.fields(before))) {
            return null;
          }
          write(view, row, null);
          return before;
        });
  }

  @Override
  public Outcome<R> deleteIf(List<V> key, List<Guard<V>> guards) {
    return writesAtOnce()
        ? store.deleteIf(key, guards)
        : writeIf(
            key,
            fields -> new Guards<>(format).holdAll(guards, fields),
            before -> null,
            Returning.BEFORE);
  }

  private boolean writesAtOnce() {
    return listeners.isEmpty() && Transaction.current() == null;
  }

  private Outcome<R> writeIf(
      List<V> key,
      Predicate<Map<String, V>> condition,
      Function<R, @Nullable R> change,
      Returning returning) {
    return collect(
        view -> {
          PendingRow<R, V> row = view.row(key);
          R before = row.current();
          if (before == null || !condition.test(format.fields(before))) {
            return Outcome.refused(before);
          }
          R after = change.apply(before);
          write(view, row, after);
          return Outcome.applied(returning == Returning.BEFORE ? before : after);
        });
  }

  /** Runs a write and its listeners as one step of the open transaction, or of a new one. */
  @SuppressWarnings("unchecked") // The DAO's call read that row from this store.
  private <T extends @Nullable Object> T collect(Function<TableView<R, V>, T> step) {
    AtomicReference<@Nullable R> forFirstRun =
        new AtomicReference<>(Transaction.current() == null ? (R) listeners.plannedFor() : null);
    return Transaction.atomically(
        () -> {
          TableView<R, V> view = requireNonNull(join());
          R known = forFirstRun.getAndSet(null);
          if (known != null) {
            view.read(known);
          }
          return step.apply(view);
        });
  }

  private void write(TableView<R, V> view, PendingRow<R, V> row, @Nullable R after) {
    Object address = view.addressOf(row);
    Listeners.refuseIfRunning(schema, address);
    R before = row.current();
    view.write(row, after);
    listeners.tell(view.participant(), address, before, after);
  }
}
