package io.stardao.dao.internal.tenant;

import io.stardao.dao.Results;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.read.Cursors;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A look-up that finds one row at most. */
record SingleMatch<R>(Supplier<@Nullable R> finder, LongSupplier deleter)
    implements Store.Matches<R> {

  @Override
  public @Nullable R first() {
    return finder.get();
  }

  @Override
  public Results<R, String> page(@Nullable String cursor, int limit) {
    if (cursor != null) {
      // There is one page, so no cursor can be from this look-up.
      throw Cursors.invalid(null);
    }
    return Results.of(stream().toList());
  }

  @Override
  public Stream<R> stream() {
    return Stream.ofNullable(first());
  }

  @Override
  public long count() {
    return first() == null ? 0 : 1;
  }

  @Override
  public long deleteAll() {
    return deleter.getAsLong();
  }
}
