package io.stardao.dao.internal.store;

import io.stardao.dao.internal.Schema;
import io.stardao.exception.DataException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One table's part in a transaction. It stays with the table that the calling thread used when it
 * was made.
 *
 * @param <R> a row
 * @param <V> a value
 */
public interface Participant<R, V> {

  int MAX_ROWS = 1000;

  Schema schema();

  Format<R, V> format();

  /** Returns an object that is equal for just those tables that can commit together. */
  Object client();

  /** Returns an object that tells this table from the client's others. */
  Object name();

  /** Returns the latest row that holds the unique value of {@code match}, or null. */
  @Nullable R holderOf(Match<V> match);

  /** Throws what storing this row would throw, as far as that is known without sending it. */
  default void check(R row) {}

  /** Throws if one commit cannot write this many rows. */
  default void requireRoomFor(long rows) {
    if (rows > MAX_ROWS) {
      throw new DataException(
          String.format(
              Locale.ROOT,
              "The transaction writes %,d rows, past the limit of %,d. Nothing was written. Split it into smaller ones",
              rows,
              MAX_ROWS));
    }
  }

  /** Returns true if this thread's calls join a framework's transaction. */
  default boolean joinsHost() {
    return false;
  }

  /**
   * Applies all of these writes, which may be to any table of this client, or none.
   *
   * @param writes in an order in which none takes a unique value that is still held. A row may have
   *     several
   * @return false if a row is no longer as it was read
   * @throws io.stardao.exception.DataConflictException if a key or a unique value is taken
   */
  boolean commit(List<RowWrite<R, V>> writes);
}
