package io.stardao.memory;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.store.DeclaredIndex;
import io.stardao.dao.internal.store.Match;
import io.stardao.dao.internal.store.ValueOrder;
import io.stardao.mapping.internal.tree.Tree;
import io.stardao.model.internal.Numbers;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One index of the in-memory store. Its store's lock guards it. */
final class MemoryIndex {
  private static final Comparator<Entry> ORDER =
      Comparator.comparing((Entry entry) -> entry.sortValue() instanceof String)
          .thenComparing(Entry::sortValue, ValueOrder::compare)
          .thenComparing(Entry::position);

  /** Stands for an infinite double: above every other. */
  private static final BigDecimal HUGE = BigDecimal.ONE.scaleByPowerOfTen(400);

  private final DeclaredIndex declared;
  private final List<String> matchedNames;
  private final @Nullable String sortName;
  private final Map<List<Object>, NavigableSet<Entry>> entries = new HashMap<>();

  /** A row's place among those with the same value: a number or text, then the row's position. */
  record Entry(Object sortValue, String position) {
    List<String> toText() {
      return List.of((sortValue instanceof String ? "s" : "n") + sortValue, position);
    }

    static Entry parse(Iterator<String> text) {
      String tagged = text.next();
      String value = tagged.substring(1);
      return new Entry(tagged.startsWith("s") ? value : new BigDecimal(value), text.next());
    }
  }

  MemoryIndex(Schema schema, DeclaredIndex declared) {
    this.declared = declared;
    this.matchedNames = declared.matched().stream().map(schema.model()::nameOf).toList();
    this.sortName = declared.sortBy() == null ? null : schema.model().nameOf(declared.sortBy());
  }

  DeclaredIndex declared() {
    return declared;
  }

  /**
   * Returns true if the index is unique, and another row than those at {@code positions} holds the
   * value.
   */
  boolean isTaken(Set<String> positions, Map<String, Object> row) {
    NavigableSet<Entry> holders = entries.get(valuesOf(row));
    return declared.kind() == DeclaredIndex.Kind.UNIQUE
        && holders != null
        && !positions.contains(holders.first().position());
  }

  void add(String position, Map<String, Object> row) {
    List<Object> values = valuesOf(row);
    if (values != null) {
      entries.computeIfAbsent(values, absent -> new TreeSet<>(ORDER)).add(entryOf(position, row));
    }
  }

  void remove(String position, Map<String, Object> row) {
    entries.computeIfPresent(
        valuesOf(row),
        (values, same) -> same.remove(entryOf(position, row)) && same.isEmpty() ? null : same);
  }

  void clear() {
    entries.clear();
  }

  /** Returns the entries that match in their order, from beyond {@code after} if that is given. */
  Stream<Entry> find(Match<Object> match, @Nullable Entry after) {
    NavigableSet<Entry> same =
        entries.get(match.values().stream().map(MemoryIndex::comparable).toList());
    if (same == null) {
      return Stream.empty();
    }
    NavigableSet<Entry> ordered = match.descending() ? same.descendingSet() : same;
    return (after == null ? ordered : ordered.tailSet(after, false))
        .stream()
            .filter(entry -> compare(entry, match.low()) >= 0 && compare(entry, match.high()) <= 0);
  }

  private static int compare(Entry entry, @Nullable Object bound) {
    return bound == null ? 0 : ValueOrder.compare(entry.sortValue(), comparable(bound));
  }

  private Entry entryOf(String position, Map<String, Object> row) {
    return new Entry(
        sortName == null ? "" : comparable(requireNonNull(row.get(sortName))), position);
  }

  /** Returns null for a row that lacks a value, and so is not in the index. */
  private @Nullable List<Object> valuesOf(Map<String, Object> row) {
    List<Object> values = new ArrayList<>(2);
    for (String name : matchedNames) {
      Object value = row.get(name);
      if (value == null || value == Tree.Null.INSTANCE) {
        return null;
      }
      values.add(comparable(value));
    }
    return sortName == null || row.getOrDefault(sortName, Tree.Null.INSTANCE) != Tree.Null.INSTANCE
        ? values
        : null;
  }

  /** Returns a number or text that equals and sorts as the stores' values do: 1.0 is 1.00. */
  private static Object comparable(Object stored) {
    if (stored instanceof Double number && !Double.isFinite(number)) {
      return number.isNaN() ? HUGE.negate().movePointRight(1) : number > 0 ? HUGE : HUGE.negate();
    }
    if (stored instanceof Instant instant) {
      return comparable(instant.toEpochMilli());
    }
    return stored instanceof Number number
        ? Numbers.decimal(number).stripTrailingZeros()
        : stored.toString();
  }
}
