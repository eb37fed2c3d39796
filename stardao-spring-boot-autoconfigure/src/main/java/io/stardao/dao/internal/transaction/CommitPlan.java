package io.stardao.dao.internal.transaction;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.store.Format;
import io.stardao.dao.internal.store.Guard;
import io.stardao.dao.internal.store.Participant;
import io.stardao.dao.internal.store.RowWrite;
import io.stardao.dao.internal.write.Revisions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Turns the steps of a transaction into as few writes as a store needs. */
final class CommitPlan {
  private CommitPlan() {}

  /**
   * A row's steps become one write, unless more than one of them takes or releases a key or a
   * unique value. Those keep their order, because MongoDB checks its indexes after each.
   */
  static <R, V> List<RowWrite<R, V>> of(List<Step<R, V>> steps) {
    Map<Integer, Step<R, V>> merged = new TreeMap<>();
    Map<PendingRow<R, V>, Integer> latest = new HashMap<>();
    for (int turn = 0; turn < steps.size(); turn++) {
      Step<R, V> step = steps.get(turn);
      Integer earlierTurn = latest.get(step.row());
      Step<R, V> earlier = earlierTurn == null ? null : merged.get(earlierTurn);
      if (earlier != null && step.isIndependent()) {
        merged.put(earlierTurn, earlier.followedBy(step));
        continue;
      }
      if (earlier != null && earlier.isIndependent()) {
        merged.remove(earlierTurn);
        step = earlier.followedBy(step);
      }
      merged.put(turn, step);
      latest.put(step.row(), turn);
    }
    Set<PendingRow<R, V>> guarded = new HashSet<>();
    List<RowWrite<R, V>> writes = new ArrayList<>();
    for (Step<R, V> step : merged.values()) {
      Participant<R, V> table = step.view().participant();
      R read = guarded.add(step.row()) ? step.before() : null;
      writes.add(
          new RowWrite<>(
              table,
              step.row(),
              step.row().key(),
              step.before(),
              step.after(),
              read == null ? List.of() : unchanged(table, read)));
    }
    return writes;
  }

  /**
   * Without a version, every value must be as it was read. A version vouches for large values and
   * for the tail of a wide row. The others still tell the row from a new one with the same key and
   * version, and show the work of a writer that raises no version.
   */
  private static <R, V> List<Guard<V>> unchanged(Participant<R, V> table, R read) {
    Schema schema = table.schema();
    Format<R, V> format = table.format();
    Map<String, V> fields = format.fields(read);
    String counter = new Revisions<>(schema, format).counter();
    Set<String> needed = new LinkedHashSet<>();
    schema
        .indexes()
        .unique()
        .forEach(index -> index.matched().forEach(part -> needed.add(schema.model().nameOf(part))));
    List<String> properties =
        schema.shape().properties().stream().map(schema.model()::nameOf).toList();
    needed.addAll(counter == null ? properties : List.of(counter));
    Stream<String> others =
        Stream.concat(properties.stream(), fields.keySet().stream())
            .distinct()
            .filter(name -> !needed.contains(name))
            .filter(
                name ->
                    counter == null
                        || !fields.containsKey(name)
                        || !format.isLarge(fields.get(name)))
            .limit(Math.max(0, format.maxGuardedFields() - needed.size()));
    return Stream.concat(needed.stream(), others)
        .filter(name -> format.isAddressable(name) && !schema.keyNames().contains(name))
        .map(name -> Guard.holds(List.of(name), fields.get(name)))
        .toList();
  }
}
