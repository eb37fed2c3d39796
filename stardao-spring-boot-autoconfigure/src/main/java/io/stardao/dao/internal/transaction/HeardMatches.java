package io.stardao.dao.internal.transaction;

import io.stardao.dao.Results;
import io.stardao.dao.internal.Backoff;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.store.Outcome;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.transaction.internal.Transaction;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A look-up of a DAO with listeners, which deletes row by row so that each is heard. */
record HeardMatches<R, V>(
    TransactionalStore<R, V> store, Identities<R, V> identities, Store.Matches<R> matches)
    implements Store.Matches<R> {

  @Override
  public @Nullable R first() {
    return matches.first();
  }

  @Override
  public Results<R, String> page(@Nullable String cursor, int limit) {
    return matches.page(cursor, limit);
  }

  @Override
  public Stream<R> stream() {
    return matches.stream();
  }

  @Override
  public long count() {
    return matches.count();
  }

  /**
   * A row that has changed since it was listed may no longer match, so the store is asked again.
   */
  @Override
  public long deleteAll() {
    long deleted = 0;
    for (int fruitless = 0; ; ) {
      long before = deleted;
      boolean outdated = false;
      try (Stream<R> rows = matches.stream()) {
        for (R listed : (Iterable<R>) rows::iterator) {
          Outcome<R> outcome = deleteIfUnchanged(listed);
          deleted += outcome.isApplied() ? 1 : 0;
          outdated |= !outcome.isApplied() && outcome.row() != null;
        }
      } catch (DataUnavailableException failure) {
        throw deleted > 0 ? new DataUnavailableException(true, failure) : failure;
      }
      if (!outdated) {
        return deleted;
      }
      if (deleted == before && !Backoff.CONTENTION.pauseAfter(++fruitless)) {
        throw new DataConflictException(
            "Some rows are changing too often to be deleted, after "
                + deleted
                + " were. Try again");
      }
    }
  }

  private Outcome<R> deleteIfUnchanged(R listed) {
    List<V> key = identities.keyOf(listed);
    return Transaction.call(
        () -> {
          R latest = store.find(key, null, true);
          return listed.equals(latest) ? store.deleteIf(key, List.of()) : Outcome.refused(latest);
        });
  }
}
