package io.stardao.dao.internal.write;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.internal.Backoff;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Stamp;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.read.Reads;
import io.stardao.dao.internal.store.Format;
import io.stardao.dao.internal.store.Write;
import io.stardao.exception.DataConflictException;
import io.stardao.model.internal.Property;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import io.stardao.update.internal.ChangeSet;
import io.stardao.update.internal.Changes;
import io.stardao.update.internal.access.UpdateAccess;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Updates a row, or creates it with the update applied. */
public record Upserts<R, V>(
    Schema schema,
    Store<R, V> store,
    Reads<R, V> reads,
    Creates<R, V> creates,
    Updates<R, V> updates) {

  public Object updateOrCreate(Object id, Update<?> update, Object initial, Stamp stamp) {
    ChangeSet changes = UpdateAccess.changesOf(update);
    if (update.getExpectedVersion().isPresent() || changes.hasConditions()) {
      return updates.updateReturning(Store.Returning.AFTER, id, update, stamp);
    }
    WritePlanner<V> planner = new WritePlanner<>(schema, store.format(), changes, stamp);
    @Nullable Object[] values = schema.plan().valuesOfPartial(initial);
    schema.keys().putInto(values, id, schema.plan().partial().shape());
    List<V> key = reads.keyOf(id);
    for (int attempt = 1; ; attempt++) {
      if (key != null) {
        try {
          Target<V> target = new Target<>(key, ExpectedVersion.none(), NoRow::new);
          return reads.written(
              requireNonNull(updates.apply(target, planner, Store.Returning.AFTER, null)));
        } catch (NoRow missing) {
          // It is created next.
        }
      }
      try {
        return creates.createWith(withUpdate(values, planner, stamp), stamp);
      } catch (DataConflictException taken) {
        // It stands unless another call has just created this very row, for this tenant.
        if (key == null || store.find(key, null, true) == null) {
          throw taken;
        }
      }
      if (attempt > 1 && !Backoff.CONTENTION.pauseAfter(attempt - 1)) {
        throw updates.contended();
      }
    }
  }

  /** Plans the update for a row that holds the initial values as given, which need not be whole. */
  private @Nullable Object[] withUpdate(
      @Nullable Object[] initial, WritePlanner<V> planner, Stamp stamp) {
    @Nullable Object[] values = initial.clone();
    schema.stamps().fill(values, stamp);
    Format<R, V> format = store.format();
    RowPosition<V> row = RowPosition.ofRow(schema, format, null, schema.names());
    List<Property> stored = schema.shape().properties().stream().filter(row::stores).toList();
    Map<String, V> fields = new LinkedHashMap<>();
    for (Property property : stored) {
      RowPosition<V> place = row.property(property);
      fields.compute(
          place.name(),
          (name, none) -> place.encodeChecked(Changes.valueOrUnset(values[property.index()])));
    }
    Write<V> write = planner.planFor(fields, List.of());
    Map<String, V> updated = write.appliedTo(fields, schema, format);
    for (Property property : stored) {
      RowPosition<V> place = row.property(property);
      if (write.touches(place.name()) && !schema.shape().roles().isFixed(property)) {
        values[property.index()] = place.holding(updated.get(place.name())).storedValue();
      }
    }
    return values;
  }
}
