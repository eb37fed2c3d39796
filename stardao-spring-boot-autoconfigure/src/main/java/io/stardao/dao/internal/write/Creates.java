package io.stardao.dao.internal.write;

import io.stardao.dao.internal.Chunks;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Stamp;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.read.Reads;
import io.stardao.dao.internal.store.AbortedBatchException;
import io.stardao.exception.DataBatchException;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.exception.DataValidationException;
import io.stardao.exception.ValidationError;
import io.stardao.exception.internal.Progress;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.update.internal.ChangeSet;
import io.stardao.update.internal.Messages;
import io.stardao.validation.internal.ServerProperties;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Stores new rows. */
public final class Creates<R, V> {
  private static final int CHUNK = 1000;

  private final Schema schema;
  private final Store<R, V> store;
  private final Reads<R, V> reads;
  private final @Nullable Supplier<?> ownIds;

  private final CreatePlanner<R, V> planner;
  private final OpenCreates fromClients;

  /** A planned row, and its position in its batch. */
  private record Prepared<R, V>(int position, List<V> key, R row, Object model, boolean randomKey) {
    Prepared(int position, CreatePlanner.NewRow<R, V> planned, boolean randomKey) {
      this(position, planned.key(), planned.row(), planned.model(), randomKey);
    }
  }

  /** {@code overridden} says that the DAO has a {@code create} or {@code createAll} of its own. */
  public Creates(
      Schema schema,
      Store<R, V> store,
      Reads<R, V> reads,
      @Nullable Supplier<?> ownIds,
      boolean overridden) {
    this.schema = schema;
    this.store = store;
    this.reads = reads;
    this.ownIds = ownIds;
    this.planner = new CreatePlanner<>(schema, store.format(), reads);
    this.fromClients = new OpenCreates(schema.plan(), overridden);
  }

  OpenCreates fromClients() {
    return fromClients;
  }

  /**
   * Gives a Kotlin model that is its own partial the key and the time stamps that it cannot be
   * built without.
   */
  void completeForConstructor(@Nullable Object[] values) {
    if (hasOwnPartial()) {
      return;
    }
    Shape shape = schema.shape();
    List<Property> lacking =
        shape.properties().stream()
            .filter(each -> values[each.index()] == null && each.refusesNull())
            .toList();
    if (lacking.isEmpty()) {
      return;
    }
    @Nullable Object[] filled = values.clone();
    // Who acts is not known yet.
    schema.stamps().fill(filled, new Stamp(schema.currentStamp().at(), null));
    if (!Collections.disjoint(lacking, schema.keys().properties())) {
      schema.keys().complete(filled, shape, ownIds);
    }
    lacking.forEach(each -> values[each.index()] = filled[each.index()]);
  }

  private boolean hasOwnPartial() {
    return schema.plan().partialClass() != schema.modelClass();
  }

  public Object create(Object partial, Stamp stamp) {
    return insert(prepareNew(0, partial, fromClients.bodyOf(partial, 0), stamp), stamp);
  }

  /** Stores a row from values by property index, which hold its key and its stamps. */
  Object createWith(@Nullable Object[] values, Stamp stamp) {
    return insert(
        new Prepared<>(0, planner.plan(values, null, leftOut(values, null)), false), stamp);
  }

  private Object insert(Prepared<R, V> prepared, Stamp stamp) {
    return schema
        .listeners()
        .during(
            stamp,
            null,
            () -> {
              store.insert(prepared.row(), prepared.randomKey());
              return prepared.model();
            });
  }

  public List<Object> createAll(Iterable<?> partials, Stamp stamp) {
    Map<Integer, DataException> failures = new HashMap<>();
    List<Prepared<R, V>> rows = new ArrayList<>();
    boolean fromClient = false;
    for (Object partial : partials) {
      int position = rows.size() + failures.size();
      ChangeSet sent = fromClients.bodyOf(partial, position);
      fromClient |= sent != null;
      try {
        rows.add(prepareNew(position, partial, sent, stamp));
      } catch (DataException refused) {
        failures.put(position, refused);
      }
    }
    if (fromClient) {
      refuseAll(failures);
    }
    schema
        .listeners()
        .during(
            stamp,
            null,
            () -> {
              insertAll(rows, failures);
              return true;
            });
    if (failures.isEmpty()) {
      return rows.stream().map(Prepared::model).toList();
    }
    SortedMap<Integer, Object> stored = new TreeMap<>();
    rows.stream()
        .filter(row -> !failures.containsKey(row.position()))
        .forEach(row -> stored.put(row.position(), row.model()));
    throw new DataBatchException(stored, failures);
  }

  /** A client's list is one request, which is refused as one. */
  private static void refuseAll(Map<Integer, DataException> failures) {
    List<ValidationError> errors = new ArrayList<>();
    new TreeMap<>(failures)
        .forEach(
            (position, failure) -> {
              if (!(failure instanceof DataValidationException refused)) {
                throw failure;
              }
              errors.addAll(Messages.inElement(position, refused.getErrors()));
            });
    if (!errors.isEmpty()) {
      throw new DataValidationException(errors.stream().limit(Messages.MAX_ERRORS).toList());
    }
  }

  /** What became of each row of {@link #restore}, by position. The rest were written. */
  public record Restored(Set<Integer> skipped, Map<Integer, DataException> failures) {}

  /**
   * Stores rows that come from elsewhere, given as values by property index, keeping their keys,
   * stamps and versions. Stamps and versions that they lack are filled in.
   */
  public Restored restore(List<@Nullable Object[]> rows, boolean replace) {
    Map<Integer, DataException> failures = new HashMap<>();
    List<Prepared<R, V>> prepared = new ArrayList<>();
    Stamp stamp = schema.currentStamp();
    for (int position = 0; position < rows.size(); position++) {
      try {
        schema.stamps().fillRequired(rows.get(position), stamp);
        prepared.add(
            new Prepared<>(position, planner.plan(rows.get(position), null, any -> false), false));
      } catch (DataException refused) {
        failures.put(position, refused);
      }
    }
    Set<Integer> skipped = new HashSet<>();
    Set<List<V>> taken = reads.findAll(prepared.stream().map(Prepared::key).toList()).keySet();
    List<Prepared<R, V>> novel = new ArrayList<>();
    List<Prepared<R, V>> repeated = new ArrayList<>();
    Set<List<V>> met = new HashSet<>();
    // Replacing goes first, since it may free a unique value that a new row needs.
    for (Prepared<R, V> row : prepared) {
      if (taken.contains(row.key())) {
        restoreOver(row, replace, skipped, failures);
      } else {
        (met.add(row.key()) ? novel : repeated).add(row);
      }
    }
    insertAll(novel, failures);
    repeated.forEach(row -> restoreOver(row, replace, skipped, failures));
    return new Restored(skipped, failures);
  }

  private void restoreOver(
      Prepared<R, V> row,
      boolean replace,
      Set<Integer> skipped,
      Map<Integer, DataException> failures) {
    try {
      if (replace) {
        store.replace(row.row(), List.of());
      } else {
        skipped.add(row.position());
      }
    } catch (DataValidationException refused) {
      failures.put(row.position(), refused);
    } catch (DataConflictException taken) {
      failures.put(
          row.position(),
          Progress.noted(
              taken,
              "If the row that holds it is in this import too, delete both rows and import again"));
    }
  }

  private void insertAll(List<Prepared<R, V>> rows, Map<Integer, DataException> failures) {
    Set<List<V>> keys = new HashSet<>();
    List<Prepared<R, V>> distinct = new ArrayList<>();
    for (Prepared<R, V> row : rows) {
      if (keys.add(row.key())) {
        distinct.add(row);
      } else {
        failures.put(row.position(), schema.duplicate(schema.keyNames(), null));
      }
    }
    DataException outage = null;
    for (List<Prepared<R, V>> chunk : Chunks.of(distinct, CHUNK)) {
      DataException ofAll = outage;
      if (ofAll == null) {
        try {
          store
              .insertAll(
                  chunk.stream().map(Prepared::row).toList(),
                  chunk.stream().allMatch(Prepared::randomKey))
              .forEach((index, failure) -> failures.put(chunk.get(index).position(), failure));
          continue;
        } catch (AbortedBatchException aborted) {
          aborted.refused().forEach((index, why) -> failures.put(chunk.get(index).position(), why));
          rows.forEach(row -> failures.putIfAbsent(row.position(), aborted));
          return;
        } catch (DataException failure) {
          ofAll = failure;
          // The later chunks would wait for the same outage, so they are not sent.
          outage =
              failure instanceof DataUnavailableException
                  ? new DataUnavailableException(false, failure)
                  : failure;
        }
      }
      for (Prepared<R, V> row : chunk) {
        failures.put(row.position(), ofAll);
      }
    }
  }

  private Prepared<R, V> prepareNew(
      int position, Object partial, @Nullable ChangeSet sent, Stamp stamp) {
    try {
      return plan(position, partial, sent, stamp);
    } catch (DataValidationException refused) {
      throw sent == null
          ? refused
          : new ServerProperties(schema.shape(), sent.names()).explain(refused);
    }
  }

  private Prepared<R, V> plan(int position, Object partial, @Nullable ChangeSet sent, Stamp stamp) {
    @Nullable Object[] values = schema.plan().valuesOfPartial(partial);
    schema.stamps().fill(values, stamp);
    boolean random = schema.keys().complete(values, schema.plan().partial().shape(), ownIds);
    return new Prepared<>(position, planner.plan(values, sent, leftOut(values, sent)), random);
  }

  /** A partial holds a null as it holds what was left out, so only the body can tell them apart. */
  private Predicate<Property> leftOut(@Nullable Object[] values, @Nullable ChangeSet sent) {
    return property ->
        hasOwnPartial()
            && property.hasDefault()
            && values[property.index()] == null
            && (sent == null || sent.root().find(property.name()) == null);
  }
}
