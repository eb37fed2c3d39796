package io.stardao.dao.internal;

import io.stardao.dao.AbstractDao;
import io.stardao.dao.Lookup;
import io.stardao.dao.internal.read.IndexLookup;
import io.stardao.dao.internal.read.Reads;
import io.stardao.dao.internal.tenant.TenantStore;
import io.stardao.dao.internal.transaction.TransactionalStore;
import io.stardao.dao.internal.write.BulkUpdate;
import io.stardao.dao.internal.write.Creates;
import io.stardao.dao.internal.write.Updates;
import io.stardao.dao.internal.write.Upserts;
import io.stardao.transaction.internal.Transaction;
import io.stardao.update.Update;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A schema joined to its store.
 *
 * @param store what the DAO's calls go through
 * @param nativeStore the store of MongoDB, DynamoDB or the memory itself, which joins no
 *     transaction and keeps to no tenant
 * @param <R> the store's row
 * @param <V> the store's value
 */
public record Engine<R, V>(
    Schema schema,
    Store<R, V> store,
    Store<R, V> nativeStore,
    TransactionalStore<R, V> transactional,
    Reads<R, V> reads,
    Creates<R, V> creates,
    Updates<R, V> updates) {

  /** {@code ownIds} is the DAO's own source of keys, or null if it keeps the default. */
  public static <R, V> Engine<R, V> of(
      Schema schema,
      Store<R, V> nativeStore,
      @Nullable Supplier<?> ownIds,
      boolean overridesCreate) {
    TransactionalStore<R, V> transactional = new TransactionalStore<>(schema, nativeStore);
    Store<R, V> store = TenantStore.around(schema, transactional);
    Reads<R, V> reads = new Reads<>(schema, store, transactional::shown);
    return new Engine<>(
        schema,
        store,
        nativeStore,
        transactional,
        reads,
        new Creates<>(
            schema,
            store,
            reads,
            ownIds == null ? null : () -> Transaction.outside(ownIds),
            overridesCreate),
        new Updates<>(schema, store, reads));
  }

  /** Runs an update of one row. A transaction depends on that row even if nothing changes. */
  public <T> T updating(Object id, Supplier<T> update) {
    T result = Deadline.within(nativeStore.timeLimit(), update);
    if (Transaction.current() != null) {
      transactional.dependOn(updates.requireKey(id));
    }
    return result;
  }

  public long updateAll(Lookup<?> rows, Update<?> update) {
    BulkUpdate<R, V> bulk = new BulkUpdate<>(this, update, schema.currentStamp());
    return IndexLookup.matchOf(rows, this).map(bulk::applyTo).orElse(0L);
  }

  public Upserts<R, V> upserts() {
    return new Upserts<>(schema, store, reads, creates, updates);
  }

  /** Returns the store for bulk work, which joins no transaction and calls no listener. */
  public Store<R, V> unheardStore() {
    return TenantStore.around(schema, nativeStore);
  }

  /** Returns the creates of an import, which call no listener. */
  public Creates<R, V> imports() {
    return new Creates<>(schema, unheardStore(), reads, null, false);
  }

  /** Throws if a write in the driver's own terms would pass a transaction or a listener by. */
  public void requireNativeWrites() {
    Transaction.refuse("updateNative");
    if (!schema.listeners().isEmpty()) {
      throw new IllegalStateException(
          "updateNative cannot tell the WriteListener of "
              + schema.modelClass().getSimpleName()
              + " what it would change, so nothing was written. Use update or modify");
    }
  }

  /** Deletes a row, and returns its model if there was one. */
  public Optional<Object> deleteReturning(Object id) {
    return Optional.ofNullable(reads.keyOf(id))
        .map(key -> store.deleteReturning(key, List.of()))
        .map(reads::written);
  }

  /** Returns the engine of a DAO, and opens its store if this is the first use. */
  @SuppressWarnings("deprecation") // Deprecated for applications only.
  public static Engine<?, ?> behind(AbstractDao<?, ?, ?, ?> dao) {
    return dao.engine();
  }
}
