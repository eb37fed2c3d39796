package io.stardao.dao.internal.store;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a transaction does to one row. If that changes nothing, the commit still depends on the row.
 *
 * @param row an object that is equal for the writes to one row
 * @param before the row as it was, or null if there was none
 * @param after the row as it will be, or null if there will be none
 * @param guards what holds while the row is as the transaction read it. Only a row's first write
 *     has them
 */
public record RowWrite<R, V>(
    Participant<R, V> table,
    Object row,
    List<V> key,
    @Nullable R before,
    @Nullable R after,
    List<Guard<V>> guards) {

  /** Returns one write for each row, which does what its writes do in turn. */
  public static <R, V> List<RowWrite<R, V>> net(List<RowWrite<R, V>> writes) {
    Map<Object, RowWrite<R, V>> byRow = new LinkedHashMap<>();
    writes.forEach(write -> byRow.merge(write.row, write, RowWrite::followedBy));
    return List.copyOf(byRow.values());
  }

  /** Returns the one write that does what this and a later one to the same row do. */
  public RowWrite<R, V> followedBy(RowWrite<R, V> later) {
    return new RowWrite<>(table, row, key, before, later.after, guards);
  }

  /** Returns the update from the one row to the other. It sets only the fields that differ. */
  public Write<V> asUpdate() {
    Format<R, V> format = table.format();
    Map<String, V> from = format.fields(requireNonNull(before));
    Map<String, V> to = format.fields(requireNonNull(after));
    List<String> keyNames = table.schema().keyNames();
    List<Write.Assignment<V>> sets = new ArrayList<>();
    to.forEach(
        (name, value) -> {
          if (!value.equals(from.get(name)) && !keyNames.contains(name)) {
            sets.add(new Write.Assignment<>(List.of(name), value));
          }
        });
    List<List<String>> removes =
        from.keySet().stream().filter(name -> !to.containsKey(name)).map(List::of).toList();
    return new Write<>(sets, removes, guards, null, List.of());
  }
}
