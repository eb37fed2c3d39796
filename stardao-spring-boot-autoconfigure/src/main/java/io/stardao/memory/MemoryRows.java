package io.stardao.memory;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.Results;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.read.Cursors;
import io.stardao.dao.internal.store.Batches;
import io.stardao.dao.internal.store.Guards;
import io.stardao.dao.internal.store.Match;
import io.stardao.dao.internal.store.Owner;
import io.stardao.dao.internal.store.RowWrite;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rows by position, with their indexes. Each write, and each read of an index, holds this object's
 * monitor.
 */
final class MemoryRows {
  private static final int BATCH = 1000;

  private final Schema schema;
  private final NavigableMap<String, Map<String, Object>> rows;
  private final List<MemoryIndex> indexes;
  private final Guards<Object> guards;

  MemoryRows(Schema schema, NavigableMap<String, Map<String, Object>> rows) {
    this.schema = schema;
    this.rows = rows;
    this.guards = new Guards<>(new TreeFormat(schema.keyNames()));
    this.indexes =
        schema.indexes().all().stream().map(index -> new MemoryIndex(schema, index)).toList();
    rows.forEach((position, row) -> indexes.forEach(index -> index.add(position, row)));
  }

  private synchronized <T> T atomically(Supplier<T> action) {
    return action.get();
  }

  /** Stores a row over any at its position, unless another holds one of its unique values. */
  synchronized void put(String position, Map<String, Object> row) {
    for (MemoryIndex index : indexes) {
      if (index.isTaken(Set.of(position), row)) {
        throw schema.taken(index.declared(), null);
      }
    }
    putUnchecked(position, row);
  }

  private void putUnchecked(String position, Map<String, Object> row) {
    unindex(position, rows.put(position, row));
    indexes.forEach(index -> index.add(position, row));
  }

  /** Waits for a commit that is under way, so that nobody sees half of one. */
  synchronized @Nullable Map<String, Object> get(String position) {
    return rows.get(position);
  }

  /**
   * Returns true if each of these rows is as it was read, and no other holds a unique value of
   * theirs. Among themselves, the transaction has checked them.
   */
  synchronized boolean admits(List<RowWrite<Map<String, Object>, Object>> writes) {
    Set<String> written = new HashSet<>();
    writes.forEach(write -> written.add(MemoryStore.position(write.key())));
    for (RowWrite<Map<String, Object>, Object> write : writes) {
      Map<String, Object> after = write.after();
      if (!Objects.equals(write.before(), rows.get(MemoryStore.position(write.key())))
          || (after != null && indexes.stream().anyMatch(index -> index.isTaken(written, after)))) {
        return false;
      }
    }
    return true;
  }

  /** Makes writes that were admitted under the same hold of the monitor. */
  synchronized void apply(List<RowWrite<Map<String, Object>, Object>> writes) {
    for (RowWrite<Map<String, Object>, Object> write : writes) {
      Map<String, Object> after = write.after();
      if (after == null) {
        remove(MemoryStore.position(write.key()));
      } else {
        putUnchecked(MemoryStore.position(write.key()), after);
      }
    }
  }

  synchronized @Nullable Map<String, Object> remove(String position) {
    Map<String, Object> row = rows.remove(position);
    unindex(position, row);
    return row;
  }

  synchronized void clear() {
    rows.clear();
    indexes.forEach(MemoryIndex::clear);
  }

  private void unindex(String position, @Nullable Map<String, Object> row) {
    if (row != null) {
      indexes.forEach(index -> index.remove(position, row));
    }
  }

  Store.Matches<Map<String, Object>> lookup(Match<Object> match) {
    return new Matches(
        indexes.stream()
            .filter(index -> index.declared().equals(match.index()))
            .findFirst()
            .orElseThrow(),
        match);
  }

  private final class Matches implements Store.Matches<Map<String, Object>> {
    private final MemoryIndex index;
    private final Match<Object> match;

    Matches(MemoryIndex index, Match<Object> match) {
      this.index = index;
      this.match = match;
    }

    @Override
    public @Nullable Map<String, Object> first() {
      return read(null, 1).getData().stream().findFirst().orElse(null);
    }

    @Override
    public Results<Map<String, Object>, String> page(@Nullable String cursor, int limit) {
      String scope = schema.modelClass().getName() + match.cursorScope();
      Results<Map<String, Object>, MemoryIndex.Entry> page =
          read(
              cursor == null
                  ? null
                  : Cursors.decode(schema.context(), scope, cursor, MemoryIndex.Entry::parse),
              limit);
      MemoryIndex.Entry last = page.getNext();
      return Results.of(
          page.getData(),
          last == null ? null : Cursors.encode(schema.context(), scope, last.toText()));
    }

    @Override
    public Stream<Map<String, Object>> stream() {
      return Batches.stream(() -> batch(null));
    }

    @Override
    public long count() {
      return atomically(() -> find(null).count());
    }

    @Override
    public long deleteAll() {
      return atomically(
          () -> {
            List<MemoryIndex.Entry> found = find(null).toList();
            found.forEach(entry -> remove(entry.position()));
            return found.size();
          });
    }

    private Stream<MemoryIndex.Entry> find(MemoryIndex.@Nullable Entry after) {
      Owner<Object> owner = match.owner();
      return index
          .find(match, after)
          .filter(
              entry -> {
                Map<String, Object> row = requireNonNull(rows.get(entry.position()));
                return (owner == null || owner.owns(row)) && guards.holdAll(match.filters(), row);
              });
    }

    private Batches.Batch<Map<String, Object>> batch(MemoryIndex.@Nullable Entry after) {
      Results<Map<String, Object>, MemoryIndex.Entry> page = read(after, BATCH);
      return new Batches.Batch<>(
          page.getData(), page.getNext() == null ? null : () -> batch(page.getNext()));
    }

    private Results<Map<String, Object>, MemoryIndex.Entry> read(
        MemoryIndex.@Nullable Entry after, int limit) {
      return atomically(
          () -> {
            List<MemoryIndex.Entry> found = find(after).limit(limit + 1L).toList();
            return Results.of(
                found.stream()
                    .limit(limit)
                    .map(entry -> requireNonNull(rows.get(entry.position())))
                    .toList(),
                found.size() > limit ? found.get(limit - 1) : null);
          });
    }
  }
}
