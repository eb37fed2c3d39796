package io.stardao.dao.internal.store;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Streams that are read a batch at a time, and hold nothing open in between. */
public final class Batches {
  private Batches() {}

  /** Some rows, and what reads the next batch, or null after the last. */
  public record Batch<R>(List<R> rows, @Nullable Supplier<Batch<R>> next) {}

  /** Reads each batch, the first too, only when a row of it is asked for. */
  public static <R> Stream<R> stream(Supplier<Batch<R>> first) {
    return StreamSupport.stream(
        new Spliterators.AbstractSpliterator<R>(
            Long.MAX_VALUE, Spliterator.ORDERED | Spliterator.NONNULL) {
          private Iterator<R> rows = Collections.emptyIterator();
          private @Nullable Supplier<Batch<R>> next = first;

          @Override
          public boolean tryAdvance(Consumer<? super R> action) {
            while (!rows.hasNext()) {
              if (next == null) {
                return false;
              }
              Batch<R> batch = next.get();
              rows = batch.rows().iterator();
              next = batch.next();
            }
            action.accept(rows.next());
            return true;
          }
        },
        false);
  }
}
