package io.stardao.dao;

import io.stardao.exception.DataNotFoundException;
import io.stardao.exception.DataValidationException;
import io.stardao.model.FieldRef;
import java.util.Collection;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows that hold one value in an indexed property. They come in the order of the sort property;
 * among ties, or without one, in the store's own. Immutable: nothing is read until a method asks
 * for rows, and each such call reads anew.
 *
 * <p>On DynamoDB an {@code @Indexed} look-up may lag a moment behind the writes.
 *
 * @param <M> the model
 */
public interface Lookup<M> {

  /** Returns this look-up in the opposite of the ascending order. */
  Lookup<M> descending();

  /**
   * Returns this look-up for the rows whose sort property is from {@code low} to {@code high}. Both
   * are included, and null is open.
   *
   * @throws IllegalArgumentException if there is no sort property, or a bound is of another type
   */
  Lookup<M> between(@Nullable Object low, @Nullable Object high);

  /**
   * Returns this look-up in one scope of a {@code @Unique(within = ...)}, which cannot be read
   * without.
   *
   * @throws IllegalArgumentException if the property has no scope, or the value is of another type
   */
  Lookup<M> within(Object value);

  /**
   * Returns this look-up for only the rows in which a top-level single value is equal to {@code
   * value}. A row that lacks the value counts as holding its constant default, if it has one. This
   * is also how the properties of {@code @Indexed(within = ...)} get their values.
   *
   * <p>Filters add up, and hold for every method. They do not lower the cost, which is that of all
   * rows under the index's value.
   *
   * @throws IllegalArgumentException if the value is null, or the field is of another model, is no
   *     single value, or is the looked-up or the sort property
   */
  default <V> Lookup<M> where(FieldRef<?, V> field, V value) {
    throw new UnsupportedOperationException(getClass().getName() + " does not implement where");
  }

  /**
   * Returns this look-up for only the rows in which a top-level single value is not stored.
   *
   * @throws IllegalArgumentException as {@link #where} does
   */
  default Lookup<M> whereAbsent(FieldRef<?, ?> field) {
    throw new UnsupportedOperationException(
        getClass().getName() + " does not implement whereAbsent");
  }

  /**
   * Returns this look-up for only the rows in which a top-level list or set of single values has
   * {@code element}.
   *
   * @throws IllegalArgumentException if the element is null, or the field is of another model or no
   *     such collection
   */
  default <E> Lookup<M> whereContains(FieldRef<?, ? extends Collection<E>> field, E element) {
    throw new UnsupportedOperationException(
        getClass().getName() + " does not implement whereContains");
  }

  /**
   * Returns the first row.
   *
   * @throws DataNotFoundException if there is none
   */
  M load();

  /** Returns the first row, or an empty optional if there is none. */
  Optional<M> loadOpt();

  /**
   * Returns a page of the rows. It is full unless it is the last, or a filter on DynamoDB has used
   * up the budget of one page; then it is short or empty, and has a next cursor.
   *
   * @param cursor null for the first page, then {@link Results#getNext()} of the one before
   * @throws DataValidationException if the cursor is damaged or foreign, or the limit is out of
   *     range
   */
  Results<M, String> page(@Nullable String cursor, int limit);

  /** Returns the rows, read lazily and in constant memory. */
  Stream<M> stream();

  /** Returns how many rows there are. */
  long count();

  /**
   * Deletes the rows, each only if it still matches, and returns how many. It is not atomic: after
   * a failure some may be gone, and it can be called again.
   */
  long deleteAll();
}
