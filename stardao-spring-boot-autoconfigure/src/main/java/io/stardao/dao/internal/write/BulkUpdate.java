package io.stardao.dao.internal.write;

import io.stardao.dao.internal.Engine;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Stamp;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.read.Reads;
import io.stardao.dao.internal.store.Guard;
import io.stardao.dao.internal.store.Guards;
import io.stardao.dao.internal.store.Match;
import io.stardao.dao.internal.store.ValueOrder;
import io.stardao.dao.internal.store.Write;
import io.stardao.exception.DataException;
import io.stardao.exception.UnmetConditionException;
import io.stardao.exception.internal.LogText;
import io.stardao.exception.internal.Progress;
import io.stardao.model.internal.Property;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import io.stardao.update.internal.access.UpdateAccess;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One call of {@code updateAll}. */
public final class BulkUpdate<R, V> {
  private static final int ROWS_READ_TOGETHER = 100;

  private final Schema schema;
  private final Store<R, V> store;
  private final Reads<R, V> reads;
  private final Updates<R, V> updates;
  private final WritePlanner<V> planner;
  private long done;

  public BulkUpdate(Engine<R, V> engine, Update<?> update, Stamp stamp) {
    if (update.getExpectedVersion().isPresent()) {
      throw new IllegalArgumentException(
          "updateAll cannot take an expected version, which belongs to one row. Use onlyIf");
    }
    this.schema = engine.schema();
    this.store = engine.store();
    this.reads = engine.reads();
    this.updates = engine.updates();
    this.planner =
        new WritePlanner<>(schema, store.format(), UpdateAccess.changesOf(update), stamp);
  }

  /** Returns how many rows were updated. */
  public long applyTo(Match<V> match) {
    // Planned also where the store cannot use it, so that bad values are refused before any row.
    Optional<Write<V>> forAll = planner.planWithoutRow(List.of()).filter(this::suitsEveryRow);
    Store.Matches<R> rows = store.lookup(match);
    Optional<Store.UpdatedAtOnce<R>> atOnce = forAll.flatMap(rows::updateAll);
    done = atOnce.map(Store.UpdatedAtOnce::count).orElse(0L);
    try (Stream<R> rest = atOnce.map(Store.UpdatedAtOnce::rest).orElseGet(rows::stream)) {
      Stream<List<V>> keys = rest.map(reads::keyOfRow);
      Property sortBy = match.index().sortBy();
      // A row that moves further along the index would be met again.
      updateEach(
          sortBy != null && planner.mayChange(sortBy)
              ? keys.distinct().toList().iterator()
              : keys.iterator(),
          match);
    }
    return done;
  }

  private boolean suitsEveryRow(Write<V> write) {
    return !planner.isEmpty()
        && !write.changesNothing()
        && !planner.hasConditionOnADefault()
        && schema.indexes().unique().stream()
            .flatMap(index -> index.matched().stream())
            .noneMatch(part -> write.touches(schema.model().nameOf(part)));
  }

  private void updateEach(Iterator<List<V>> keys, Match<V> match) {
    @Nullable R current = null;
    try {
      while (keys.hasNext()) {
        List<List<V>> some = new ArrayList<>();
        while (some.size() < ROWS_READ_TOGETHER && keys.hasNext()) {
          some.add(keys.next());
        }
        // An index may lag, so the rows are read again.
        Map<List<V>, R> latest = reads.findAll(some);
        for (List<V> key : some) {
          current = latest.get(key);
          done += current != null && update(key, current, match) ? 1 : 0;
        }
        current = null;
      }
    } catch (DataException refused) {
      String where =
          current == null
              ? ""
              : " at the row " + LogText.of(String.valueOf(store.format().describeId(current)));
      throw Progress.noted(
          refused, "updateAll stopped" + where + ", after " + done + " rows were updated");
    }
  }

  private boolean update(List<V> key, R row, Match<V> match) {
    Target<V> target =
        new Target<>(
            key, ExpectedVersion.none(), NoRow::new, fields -> stillMatching(match, fields));
    try {
      updates.apply(target, planner, Store.Returning.NOTHING, row);
      return true;
    } catch (NoRow gone) {
      return false;
    } catch (UnmetConditionException unmet) {
      if (planner.hasRaised(unmet)) {
        return false;
      }
      throw unmet;
    }
  }

  /** Returns the guards that keep the row in the look-up, or throws if it has left. */
  private List<Guard<V>> stillMatching(Match<V> match, Map<String, V> fields) {
    List<Guard<V>> guards = new ArrayList<>(match.filters());
    List<Property> matched = match.index().matched();
    for (int i = 0; i < matched.size(); i++) {
      guards.add(Guard.of(Guard.Kind.SAME, pathOf(matched.get(i)), match.values().get(i), false));
    }
    Property sortBy = match.index().sortBy();
    if (!new Guards<>(store.format()).holdAll(guards, fields)
        || (sortBy != null && !isInRange(match, sortBy, fields))) {
      throw new NoRow();
    }
    if (sortBy != null) {
      guards.add(Guard.holds(pathOf(sortBy), fields.get(schema.model().nameOf(sortBy))));
    }
    // A key never changes, and not every store holds it as a field.
    guards.removeIf(guard -> schema.keyNames().contains(guard.path().get(0)));
    return guards;
  }

  private boolean isInRange(Match<V> match, Property sortBy, Map<String, V> fields) {
    RowPosition<V> place =
        RowPosition.ofRow(schema, store.format(), fields, schema.names()).property(sortBy);
    Object value = place.storedValue();
    Object low = place.holding(match.low()).storedValue();
    Object high = place.holding(match.high()).storedValue();
    return value == null
        ? !sortBy.isOptional() && low == null && high == null
        : (low == null || ValueOrder.compare(value, low) >= 0)
            && (high == null || ValueOrder.compare(value, high) <= 0);
  }

  private List<String> pathOf(Property property) {
    return List.of(schema.model().nameOf(property));
  }
}
