package io.stardao.dao;

import io.stardao.exception.DataBatchException;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataMappingException;
import io.stardao.exception.DataNotFoundException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.exception.DataValidationException;
import io.stardao.exception.StaleVersionException;
import io.stardao.exception.TableSetupException;
import io.stardao.model.FieldRef;
import io.stardao.model.ModelDescriptor;
import io.stardao.update.Create;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one model. Each method gives the same result and the same exception on every store,
 * and is thread-safe. Any of them throws {@link DataUnavailableException} when the store is out of
 * reach, and those that return rows throw {@link DataMappingException} for one that does not fit
 * the model.
 *
 * <p>Without an {@code at}, a write is stamped with the context's clock; without a {@code by}, with
 * its acting user.
 *
 * @param <M> the model
 * @param <P> its partial, which may be {@code M} itself
 * @param <K> its key: the id, or with a {@code @SortKey} a record of both key properties
 * @param <I> the type of a user's id in {@code @CreatedBy} and {@code @UpdatedBy}
 */
public interface Dao<M, P, K, I> extends ModelDescriptor<M, P> {

  /**
   * Returns the row.
   *
   * @throws DataNotFoundException if there is none
   */
  M load(K id);

  /** Returns the row, or an empty optional if there is none. */
  Optional<M> loadOpt(K id);

  /**
   * Returns the key and the named properties of the row.
   *
   * @throws DataNotFoundException if there is no row
   * @throws DataValidationException if a name is no property of the model
   */
  P load(K id, Iterable<String> fields);

  /** Returns what {@link #load(Object, Iterable)} does, or an empty optional if there is no row. */
  Optional<P> loadOpt(K id, Iterable<String> fields);

  /** Returns the rows by id, in the order asked. Ids that have no row are left out. */
  Map<K, M> loadAll(Iterable<? extends K> ids);

  /**
   * Returns the rows whose {@code field} holds {@code value}. It reads an index, and never scans.
   *
   * @param field a property that is {@code @Indexed} or {@code @Unique}, or the {@code @Id} of a
   *     model with a {@code @SortKey}
   * @throws IllegalArgumentException for any other property, or a null value
   */
  default <V> Lookup<M> lookup(FieldRef<P, V> field, V value) {
    throw new UnsupportedOperationException(getClass().getName() + " does not implement lookup");
  }

  /**
   * Stores a new row and returns exactly what a later load returns. An absent id is generated. It
   * checks no permissions or constraints: for a client's body use {@link #createFrom(Create)}.
   *
   * @throws DataConflictException if the id or a unique value is taken
   * @throws DataValidationException if a required property is absent, or the store cannot hold a
   *     value
   */
  M create(P partial);

  /** As {@link #create(Object)}, at a given time. */
  M create(P partial, Instant at);

  /** As {@link #create(Object)}, by a given user or, with null, by nobody. */
  M create(P partial, @Nullable I by);

  /** As {@link #create(Object)}, at a given time and by a given user. */
  M create(P partial, Instant at, @Nullable I by);

  /**
   * Creates many rows in batches, and returns them in the order given. It is not atomic and never
   * overwrites.
   *
   * @throws DataBatchException if any row was not stored; the others were
   */
  List<M> createAll(Iterable<? extends P> partials);

  /**
   * Checks a client's create, and stores it as {@link #create(Object)} does. The checks are the
   * permissions, the required properties and the constraints of what was sent, and then the rules
   * of the row as a whole.
   *
   * @throws DataValidationException with every error, if it is refused
   * @throws UnsupportedOperationException from an implementation that does not override this
   */
  default M createFrom(Create<P> create) {
    throw new UnsupportedOperationException(
        getClass().getName() + " does not implement createFrom");
  }

  /** As {@link #createFrom(Create)}, by a given user or, with null, by nobody. */
  default M createFrom(Create<P> create, @Nullable I by) {
    throw new UnsupportedOperationException(
        getClass().getName() + " does not implement createFrom");
  }

  /**
   * Checks each create as {@link #createFrom(Create)} does, and stores them as {@link #createAll}
   * does. If any is refused, none is stored.
   *
   * @throws DataValidationException with the errors of all, each path starting with its position
   * @throws DataBatchException if the store did not take every row; the others were stored
   */
  default List<M> createAllFrom(Iterable<? extends Create<P>> creates) {
    throw new UnsupportedOperationException(
        getClass().getName() + " does not implement createAllFrom");
  }

  /**
   * Changes the row in one atomic write, which also stamps it and raises its version. An empty
   * update writes nothing, but still checks that the row exists and is at the expected version.
   *
   * @throws DataValidationException if the update is refused; one read from JSON is validated here
   * @throws DataNotFoundException if there is no row
   * @throws StaleVersionException if the row is not at the update's expected version
   * @throws DataConflictException if a unique value is taken
   */
  void update(K id, Update<P> update);

  /** As {@link #update(Object, Update)}, at a given time. */
  void update(K id, Update<P> update, Instant at);

  /** As {@link #update(Object, Update)}, by a given user or, with null, by nobody. */
  void update(K id, Update<P> update, @Nullable I by);

  /** As {@link #update(Object, Update)}, at a given time and by a given user. */
  void update(K id, Update<P> update, Instant at, @Nullable I by);

  /**
   * As {@link #update(Object, Update)}, returning the row as it was before, in the same round trip.
   */
  M updateAndReturn(K id, Update<P> update);

  /** As {@link #updateAndReturn(Object, Update)}, at a given time. */
  M updateAndReturn(K id, Update<P> update, Instant at);

  /** As {@link #updateAndReturn(Object, Update)}, by a given user or, with null, by nobody. */
  M updateAndReturn(K id, Update<P> update, @Nullable I by);

  /** As {@link #updateAndReturn(Object, Update)}, at a given time and by a given user. */
  M updateAndReturn(K id, Update<P> update, Instant at, @Nullable I by);

  /**
   * As {@link #update(Object, Update)}, returning the row as it is after, in the same round trip.
   */
  M updateAndLoad(K id, Update<P> update);

  /** As {@link #updateAndLoad(Object, Update)}, at a given time. */
  M updateAndLoad(K id, Update<P> update, Instant at);

  /** As {@link #updateAndLoad(Object, Update)}, by a given user or, with null, by nobody. */
  M updateAndLoad(K id, Update<P> update, @Nullable I by);

  /** As {@link #updateAndLoad(Object, Update)}, at a given time and by a given user. */
  M updateAndLoad(K id, Update<P> update, Instant at, @Nullable I by);

  /**
   * Loads the row, computes an update from it and writes that if the row's version has not changed;
   * otherwise it starts again. So {@code change} may run several times, and should have no side
   * effects. What it throws is thrown, and nothing is written. A write whose outcome is unknown is
   * never repeated.
   *
   * @return the new row
   * @throws DataNotFoundException if there is no row
   * @throws DataConflictException if other writers won every attempt
   * @throws IllegalStateException if the model has no {@code @Version}
   */
  M modify(K id, Function<? super M, Update<P>> change);

  /**
   * Updates each row of a look-up that still matches, as {@link #update(Object, Update)} would, and
   * returns how many. A row that fails an {@code onlyIf} or the bound of an increment is passed
   * over.
   *
   * <p>It is not atomic. Any other refusal stops it with that row's exception, whose message adds
   * the row's id and how many rows were updated. Its memory is constant, unless the update may
   * change the look-up's sort property: then it collects the keys first.
   *
   * @throws IllegalArgumentException if the update has an expected version, or the look-up is of
   *     another DAO or tenant
   * @throws IllegalStateException inside a transaction
   */
  default long updateAll(Lookup<M> rows, Update<P> update) {
    throw new UnsupportedOperationException(getClass().getName() + " does not implement updateAll");
  }

  /**
   * Applies an update and returns the row. If there is no such row, it is created from {@code
   * initial} with the update applied, in one write. Concurrent calls all count: one creates the
   * row, and the others update it.
   *
   * <p>An update with a condition or an expected version never creates a row.
   *
   * @param initial the values that a new row starts from. They need be complete only once the
   *     update is applied, and need not hold the id
   * @throws DataNotFoundException if there is no such row, and the update has a condition or an
   *     expected version
   * @throws DataConflictException if a unique value is taken, or the id is another tenant's
   * @throws IllegalArgumentException if {@code initial} holds another id
   */
  default M updateOrCreate(K id, Update<P> update, P initial) {
    throw new UnsupportedOperationException(
        getClass().getName() + " does not implement updateOrCreate");
  }

  /**
   * Returns an update that sets each value present in {@code partial}, whole, except the key and
   * the version.
   */
  Update<P> updateOf(P partial);

  /** As {@link #updateOf(Object)}, and unsets {@code removeFields}. */
  Update<P> updateOf(P partial, Iterable<String> removeFields);

  /** Deletes the row. It is no error if there is none. */
  void delete(K id);

  /**
   * Deletes the row if it meets {@code expectedVersion}.
   *
   * @throws DataNotFoundException if there is no row, unless nothing is expected
   * @throws StaleVersionException if the row is at another version
   */
  void delete(K id, ExpectedVersion expectedVersion);

  /** As {@link #delete(Object, ExpectedVersion)}, expecting one version. */
  void delete(K id, long expectedVersion);

  /**
   * Deletes the row and returns it, or an empty optional if there was none. Of several concurrent
   * calls, only the one that removed the row gets it.
   *
   * @throws DataMappingException if the row, which is gone all the same, does not fit the model
   */
  default Optional<M> deleteReturningRow(K id) {
    throw new UnsupportedOperationException(
        getClass().getName() + " does not implement deleteReturningRow");
  }

  /**
   * Returns a page of all rows, in an order that the store chooses and keeps.
   *
   * @param cursor null for the first page, then {@link Results#getNext()} of the one before
   * @throws DataValidationException if the cursor is damaged or foreign, or the limit is out of
   *     range
   */
  Results<M, String> list(@Nullable String cursor, int limit);

  /** Returns all rows, read lazily and in constant memory. Each iterator reads the table anew. */
  Iterable<M> iterateAll();

  /** Returns all rows, read lazily and in constant memory. It is safe to stop early. */
  Stream<M> streamAll();

  /**
   * Creates the table and the indexes that are missing, and waits for them. It never drops or
   * changes anything, and several instances may run it at once.
   *
   * @throws TableSetupException if it is denied, times out or finds a conflicting definition
   */
  void initTable();

  /**
   * Checks that the table and its indexes exist as declared, and changes nothing.
   *
   * @throws TableSetupException if one is missing or differs
   */
  void verifyTable();

  /** Drops the table with all its rows. It is no error if there is none. */
  void dropTable();

  /** Drops the table and creates it again, empty. */
  void dropAndInitTable();
}
