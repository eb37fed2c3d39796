package io.stardao.dao.internal.transaction;

import io.stardao.dao.Results;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.read.Cursors;
import io.stardao.dao.internal.store.DeclaredIndex;
import io.stardao.dao.internal.store.Format;
import io.stardao.dao.internal.store.Guards;
import io.stardao.dao.internal.store.Match;
import io.stardao.transaction.internal.Transaction;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A look-up inside a transaction. One by a unique value sees the transaction's own writes, and any
 * other reads what is committed.
 */
record PendingMatches<R, V>(TableView<R, V> view, Match<V> match, Store.Matches<R> committed)
    implements Store.Matches<R> {

  @Override
  public @Nullable R first() {
    if (!isUnique()) {
      return committed.first();
    }
    PendingRow<R, V> holder = view.holderOf(match.filteredBy(List.of()));
    R row = holder == null ? null : holder.current();
    Format<R, V> format = view.participant().format();
    return row != null && new Guards<>(format).holdAll(match.filters(), format.fields(row))
        ? row
        : null;
  }

  @Override
  public Results<R, String> page(@Nullable String cursor, int limit) {
    if (!isUnique()) {
      return committed.page(cursor, limit);
    }
    if (cursor != null) {
      // There is one page, so no cursor can be from this look-up.
      throw Cursors.invalid(null);
    }
    return Results.of(stream().toList());
  }

  @Override
  public Stream<R> stream() {
    return isUnique() ? Stream.ofNullable(first()) : committed.stream();
  }

  @Override
  public long count() {
    return isUnique() ? stream().count() : committed.count();
  }

  @Override
  public long deleteAll() {
    Transaction.refuse("deleteAll");
    return committed.deleteAll();
  }

  private boolean isUnique() {
    return match.index().kind() == DeclaredIndex.Kind.UNIQUE;
  }
}
