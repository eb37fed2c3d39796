package io.stardao.memory;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.Results;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.read.Cursors;
import io.stardao.dao.internal.store.Guard;
import io.stardao.dao.internal.store.Guards;
import io.stardao.dao.internal.store.Match;
import io.stardao.dao.internal.store.Outcome;
import io.stardao.dao.internal.store.Owner;
import io.stardao.dao.internal.store.Participant;
import io.stardao.dao.internal.store.Write;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows in a sorted map. A row never changes: a write copies the path to what it changes. */
final class MemoryStore implements Store<Map<String, Object>, Object>, Store.Table {
  private final Schema schema;
  private final TreeFormat format;
  private final NavigableMap<String, Map<String, Object>> rows;

  /** Every write goes through this, which keeps the indexes true. */
  private final MemoryRows indexed;

  MemoryStore(Schema schema, NavigableMap<String, Map<String, Object>> rows) {
    this.schema = schema;
    this.format = new TreeFormat(schema.keyNames());
    this.rows = rows;
    this.indexed = new MemoryRows(schema, rows);
  }

  @Override
  public TreeFormat format() {
    return format;
  }

  @Override
  public Table table() {
    return this;
  }

  @Override
  public Participant<Map<String, Object>, Object> participant() {
    return new MemoryParticipant(schema, format, indexed);
  }

  @Override
  public void init() {
    // The map is the table, and it always exists.
  }

  @Override
  public void verify() {
    // See init.
  }

  @Override
  public void drop() {
    indexed.clear();
  }

  @Override
  public @Nullable Map<String, Object> find(
      List<Object> key, @Nullable Set<String> fields, boolean latest) {
    Map<String, Object> row = indexed.get(position(key));
    if (row == null || fields == null) {
      return row;
    }
    Map<String, Object> projected = new LinkedHashMap<>(row);
    projected.keySet().retainAll(fields);
    return projected;
  }

  @Override
  public List<Map<String, Object>> findAll(List<List<Object>> keys) {
    return keys.stream().map(key -> indexed.get(position(key))).filter(Objects::nonNull).toList();
  }

  @Override
  public Results<Map<String, Object>, String> page(
      @Nullable Owner<Object> owner, @Nullable String cursor, int limit) {
    String scope = schema.modelClass().getName() + Owner.cursorScope(owner);
    Map<String, Map<String, Object>> rest =
        cursor == null
            ? rows
            : rows.tailMap(Cursors.decode(schema.context(), scope, cursor, Iterator::next), false);
    List<Map<String, Object>> page = ownedBy(owner, rest).limit(limit + 1L).toList();
    return page.size() <= limit
        ? Results.of(page)
        : Results.of(
            page.subList(0, limit),
            Cursors.encode(schema.context(), scope, List.of(positionOf(page.get(limit - 1)))));
  }

  @Override
  public Stream<Map<String, Object>> scan(@Nullable Owner<Object> owner) {
    return ownedBy(owner, rows);
  }

  private static Stream<Map<String, Object>> ownedBy(
      @Nullable Owner<Object> owner, Map<String, Map<String, Object>> rows) {
    return rows.values().stream().filter(row -> owner == null || owner.owns(row));
  }

  @Override
  public Matches<Map<String, Object>> lookup(Match<Object> match) {
    return indexed.lookup(match);
  }

  @Override
  public void insert(Map<String, Object> row, boolean randomKey) {
    String position = positionOf(row);
    synchronized (indexed) {
      if (rows.containsKey(position)) {
        throw schema.duplicate(schema.keyNames(), null);
      }
      indexed.put(position, row);
    }
  }

  @Override
  public Map<Integer, DataException> insertAll(
      List<Map<String, Object>> batch, boolean randomKeys) {
    Map<Integer, DataException> failures = new HashMap<>();
    for (int i = 0; i < batch.size(); i++) {
      try {
        insert(batch.get(i), randomKeys);
      } catch (DataConflictException taken) {
        failures.put(i, taken);
      }
    }
    return failures;
  }

  @Override
  public void replace(Map<String, Object> row, List<Guard<Object>> guards) {
    String position = positionOf(row);
    synchronized (indexed) {
      Map<String, Object> before = rows.get(position);
      if (before != null && !new Guards<>(format).holdAll(guards, before)) {
        throw schema.duplicate(schema.keyNames(), null);
      }
      indexed.put(position, row);
    }
  }

  @Override
  public Outcome<Map<String, Object>> update(
      List<Object> key, Write<Object> write, Returning returning) {
    String position = position(key);
    synchronized (indexed) {
      Map<String, Object> before = rows.get(position);
      if (before == null || !new Guards<>(format).admit(write, before)) {
        return Outcome.refused(before);
      }
      Map<String, Object> after = write.appliedTo(before, schema, format);
      indexed.put(position, after);
      return Outcome.applied(returning == Returning.BEFORE ? before : after);
    }
  }

  @Override
  public void delete(List<Object> key) {
    indexed.remove(position(key));
  }

  @Override
  public @Nullable Map<String, Object> deleteReturning(
      List<Object> key, List<Guard<Object>> guards) {
    Outcome<Map<String, Object>> outcome = deleteIf(key, guards);
    return outcome.isApplied() ? outcome.row() : null;
  }

  @Override
  public Outcome<Map<String, Object>> deleteIf(List<Object> key, List<Guard<Object>> guards) {
    String position = position(key);
    synchronized (indexed) {
      Map<String, Object> row = rows.get(position);
      return row != null && new Guards<>(format).holdAll(guards, row)
          ? Outcome.applied(indexed.remove(position))
          : Outcome.refused(row);
    }
  }

  private String positionOf(Map<String, Object> row) {
    return position(format.keyNames().stream().map(name -> requireNonNull(row.get(name))).toList());
  }

  /** Returns text that is the same for equal keys only, and sorts whole numbers by value. */
  static String position(List<Object> key) {
    return key.stream()
        .map(
            part -> {
              if (part instanceof Integer || part instanceof Long) {
                return HexFormat.of().toHexDigits(((Number) part).longValue() ^ Long.MIN_VALUE);
              }
              return (part instanceof BigDecimal number ? number.stripTrailingZeros() : part)
                  .toString()
                  .replace("\0", "\0\1");
            })
        .collect(Collectors.joining("\0\0"));
  }
}
