package io.stardao.dao.internal;

import io.stardao.dao.internal.read.Reads;
import io.stardao.dao.internal.write.Creates;
import io.stardao.dao.internal.write.Updates;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A schema joined to its store.
 *
 * @param <R> the store's row
 * @param <V> the store's value
 */
public record Engine<R, V>(
    Schema schema,
    Store<R, V> store,
    Reads<R, V> reads,
    Creates<R, V> creates,
    Updates<R, V> updates) {

  /** {@code ownIds} is the DAO's own source of keys, or null if it keeps the default. */
  public static <R, V> Engine<R, V> of(
      Schema schema, Store<R, V> store, @Nullable Supplier<?> ownIds) {
    Reads<R, V> reads = new Reads<>(schema, store);
    return new Engine<>(
        schema,
        store,
        reads,
        new Creates<>(schema, store, reads, ownIds),
        new Updates<>(schema, store, reads));
  }

  /** Deletes a row, and returns its model if there was one. */
  public Optional<Object> deleteReturning(Object id) {
    return Optional.ofNullable(reads.keyOf(id)).map(store::deleteReturning).map(reads::model);
  }
}
