package io.stardao.dao.internal;

import io.stardao.dao.Dao;
import io.stardao.dao.Results;
import io.stardao.dao.internal.store.Format;
import io.stardao.dao.internal.store.Guard;
import io.stardao.dao.internal.store.Match;
import io.stardao.dao.internal.store.Outcome;
import io.stardao.dao.internal.store.Owner;
import io.stardao.dao.internal.store.Participant;
import io.stardao.dao.internal.store.Upkeep;
import io.stardao.dao.internal.store.Write;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The few operations that a store provides. A key is the stored value of each key property. Every
 * method throws only {@link DataException}s.
 *
 * @param <R> a row
 * @param <V> a value
 */
public interface Store<R, V> {
  /** Which row an update hands back. */
  enum Returning {
    NOTHING,
    BEFORE,
    AFTER
  }

  /** The table behind a store. See {@link Dao#initTable()} and its neighbours. */
  interface Table {
    void init();

    void verify();

    void drop();
  }

  /** The rows of a look-up. Only its index is read, and the rows that it points to. */
  interface Matches<R> {
    /** Returns the first row, or null if there is none. */
    @Nullable R first();

    Results<R, String> page(@Nullable String cursor, int limit);

    Stream<R> stream();

    long count();

    /** Deletes each row on condition that it still matches, and returns how many went. */
    long deleteAll();

    /**
     * Applies a write that was planned without a row to many in one request, passing over those
     * that fail its conditions. Returns nothing, with nothing sent, if the store cannot.
     */
    default Optional<UpdatedAtOnce<R>> updateAll(Write<?> write) {
      return Optional.empty();
    }
  }

  /**
   * What one request has done.
   *
   * @param rest the rows that are not as the write assumed, and must be updated one by one
   */
  record UpdatedAtOnce<R>(long count, Stream<R> rest) {}

  Format<R, V> format();

  Table table();

  /** Returns what a repair needs beside this interface. It keeps to no tenant by itself. */
  default Upkeep<R, V> upkeep() {
    return new Upkeep<>() {};
  }

  /** Returns the time that the store's client allows a call, if its attempts must share that. */
  default @Nullable Duration timeLimit() {
    return null;
  }

  /** Returns the table that this thread's calls go to, for a transaction. It sends nothing. */
  Participant<R, V> participant();

  /**
   * Returns the row, or null.
   *
   * @param fields the stored names to read, or null for all
   * @param latest it must reflect every finished write, whatever the settings say
   */
  @Nullable R find(List<V> key, @Nullable Set<String> fields, boolean latest);

  /**
   * Returns the latest row, or null, once that state is as durable as a write must be. A write that
   * answers from a read alone reads so, or a failover could take back what it has answered.
   */
  default @Nullable R findDurable(List<V> key) {
    return find(key, null, true);
  }

  /**
   * As {@link #findDurable}, after a read of the latest row gave {@code seen}. A store in which
   * that is durable already sends nothing. If the result differs, the answer must be worked out
   * again.
   */
  default @Nullable R confirm(List<V> key, @Nullable R seen) {
    return seen;
  }

  /** Returns the rows that exist, in any order. The keys are distinct. */
  List<R> findAll(List<List<V>> keys);

  /** As {@link #findAll}, for a write that depends on the answer. */
  default List<R> findAllLatest(List<List<V>> keys) {
    return findAll(keys);
  }

  /** Returns a page of all rows, or of only those of {@code owner} if that is not null. */
  Results<R, String> page(@Nullable Owner<V> owner, @Nullable String cursor, int limit);

  /** Returns all rows, or only those of {@code owner} if that is not null. */
  Stream<R> scan(@Nullable Owner<V> owner);

  /** Sends nothing yet. */
  Matches<R> lookup(Match<V> match);

  /**
   * Stores a row, or throws {@link DataConflictException}.
   *
   * @param randomKey the library generated the key, so no row has it
   */
  void insert(R row, boolean randomKey);

  /**
   * Stores rows with distinct keys, and returns why any was not stored, by position. If it throws,
   * that holds for every row.
   *
   * @param randomKeys the keys are random, so no other writer is about to use them
   */
  Map<Integer, DataException> insertAll(List<R> rows, boolean randomKeys);

  /**
   * Stores a row, over any that has its key.
   *
   * @throws DataConflictException if there is one, and a guard fails on it
   */
  void replace(R row, List<Guard<V>> guards);

  /** Applies a write atomically, or changes nothing if the row is missing or a guard fails. */
  Outcome<R> update(List<V> key, Write<V> write, Returning returning);

  /** Deletes the row if there is one. */
  void delete(List<V> key);

  /**
   * Deletes the row and returns it as this very call removed it, or null if there was none or a
   * guard failed.
   */
  @Nullable R deleteReturning(List<V> key, List<Guard<V>> guards);

  /** Deletes the row if it exists and every guard holds. */
  Outcome<R> deleteIf(List<V> key, List<Guard<V>> guards);
}
