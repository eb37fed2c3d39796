package io.stardao.dao.internal.write;

import static java.util.Objects.requireNonNull;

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
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.update.internal.ChangeSet;
import io.stardao.update.internal.Messages;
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
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Stores new rows. */
public final class Creates<R, V> {
  private static final int CHUNK = 1000;

  private final Schema schema;
  private final Store<R, V> store;
  private final Reads<R, V> reads;
  private final @Nullable Supplier<?> ownIds;

  /**
   * The clients' bodies behind the rows that this thread is creating. A row is whole only here, and
   * the overridable methods on the way here take nothing but a partial.
   */
  @SuppressWarnings("ThreadLocalUsage") // Another DAO that an override calls has its own.
  private final ThreadLocal<@Nullable List<ChangeSet>> fromClients = new ThreadLocal<>();

  /** A row that is ready to be sent, and the model that it will load as. */
  private record Prepared<R, V>(
      int position, List<V> key, R row, Object model, boolean randomKey) {}

  public Creates(
      Schema schema, Store<R, V> store, Reads<R, V> reads, @Nullable Supplier<?> ownIds) {
    this.schema = schema;
    this.store = store;
    this.reads = reads;
    this.ownIds = ownIds;
  }

  /** Runs {@code call}, holding the rows that it creates to the model's class-level constraints. */
  <T> T forClients(List<ChangeSet> bodies, Supplier<T> call) {
    List<ChangeSet> outer = fromClients.get();
    fromClients.set(bodies);
    try {
      return call.get();
    } finally {
      if (outer == null) {
        fromClients.remove();
      } else {
        fromClients.set(outer);
      }
    }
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
    Prepared<R, V> prepared = prepareNew(0, partial, stamp);
    store.insert(prepared.row(), prepared.randomKey());
    return prepared.model();
  }

  public List<Object> createAll(Iterable<?> partials, Stamp stamp) {
    SortedMap<Integer, Object> stored = new TreeMap<>();
    Map<Integer, DataException> failures = new HashMap<>();
    List<Prepared<R, V>> rows = new ArrayList<>();
    for (Object partial : partials) {
      int position = rows.size() + failures.size();
      try {
        rows.add(prepareNew(position, partial, stamp));
      } catch (DataException refused) {
        failures.put(position, refused);
      }
    }
    if (fromClients.get() != null) {
      refuseAll(failures);
    }
    insertAll(rows, failures);
    rows.stream()
        .filter(row -> !failures.containsKey(row.position()))
        .forEach(row -> stored.put(row.position(), row.model()));
    if (!failures.isEmpty()) {
      throw new DataBatchException(stored, failures);
    }
    return List.copyOf(stored.values());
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
        applyDefaults(rows.get(position), each -> each.hasDefault() && !each.isOptional());
        prepared.add(prepare(position, rows.get(position), false));
      } catch (DataException refused) {
        failures.put(position, refused);
      }
    }
    Set<Integer> skipped = new HashSet<>();
    Set<List<V>> taken =
        new HashSet<>(reads.findAll(prepared.stream().map(Prepared::key).toList()).keySet());
    Map<Boolean, List<Prepared<R, V>>> byNovelty =
        prepared.stream().collect(Collectors.partitioningBy(row -> taken.add(row.key())));
    insertAll(requireNonNull(byNovelty.get(true)), failures);
    for (Prepared<R, V> row : requireNonNull(byNovelty.get(false))) {
      try {
        if (replace) {
          store.replace(row.row(), List.of());
        } else {
          skipped.add(row.position());
        }
      } catch (DataConflictException | DataValidationException refused) {
        failures.put(row.position(), refused);
      }
    }
    return new Restored(skipped, failures);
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

  private Prepared<R, V> prepareNew(int position, Object partial, Stamp stamp) {
    @Nullable Object[] values = schema.plan().valuesOfPartial(partial);

    schema.stamps().fill(values, stamp);
    boolean random = schema.keys().complete(values, schema.plan().partial().shape(), ownIds);
    applyDefaults(
        values,
        property -> hasOwnPartial() && property.hasDefault() && !isSentAsNull(position, property));
    Prepared<R, V> prepared = prepare(position, values, random);
    List<ChangeSet> bodies = fromClients.get();
    if (bodies != null && !bodies.isEmpty()) {
      // An override may have added rows, which then go by the last body's names.
      ChangeSet sent = bodies.get(Math.min(position, bodies.size() - 1));
      Messages.refuse(
          schema
              .context()
              .getValidator()
              .checker()
              .checkRow(schema.shape(), sent, values, prepared.model(), null));
    }
    return prepared;
  }

  /** A partial holds a null as it holds what was left out. */
  private boolean isSentAsNull(int position, Property property) {
    List<ChangeSet> bodies = fromClients.get();
    return bodies != null
        && position < bodies.size()
        && bodies.get(position).root().find(property.name()) != null;
  }

  /**
   * Stores the defaults that the model declares, so that they stay the same and queries see them.
   * An optional property takes its default only if it was {@code leftOut}.
   */
  private void applyDefaults(@Nullable Object[] values, Predicate<Property> leftOut) {
    List<Property> absent =
        schema.shape().properties().stream()
            .filter(
                property ->
                    values[property.index()] == null
                        && (schema.requires(property) || leftOut.test(property)))
            .toList();
    if (absent.isEmpty() || !absent.stream().allMatch(Property::hasDefault)) {
      return;
    }
    try {
      Object model = schema.shape().createNew(values.clone(), leftOut);
      absent.forEach(property -> values[property.index()] = property.get(model));
    } catch (RuntimeException refusal) {
      throw new CodecException(Messages.refusal(refusal), refusal).toRefusal("", schema.names());
    }
  }

  private Prepared<R, V> prepare(int position, @Nullable Object[] values, boolean randomKey) {
    Prepared<R, V> asSent = encode(position, values, randomKey);
    Shape shape = schema.shape();
    if (!shape.behaviour().hasRules() && !takesDefault(values)) {
      return asSent;
    }
    RowPosition<V> row =
        RowPosition.ofRow(
            schema, store.format(), store.format().fields(asSent.row()), schema.names());
    @Nullable Object[] stored = row.storedValues();
    Normalised built = new Normalised(row, stored, build(row.asBuilt(stored.clone())));
    // Absent stays absent, unless an index would miss the default or each load draw it anew.
    Map<Property, @Nullable Object> made =
        built.valuesToStore(
            property ->
                values[property.index()] != null
                    || schema.indexes().actOn(property)
                    || built.hasUnsteadyDefault(property),
            shape.roles()::isFixed);
    @Nullable Object[] normalised = values.clone();
    made.forEach((property, value) -> normalised[property.index()] = value);
    return made.isEmpty() ? asSent : encode(position, normalised, randomKey);
  }

  private boolean takesDefault(@Nullable Object[] values) {
    for (Property property : schema.shape().properties()) {
      if (values[property.index()] == null && schema.shape().behaviour().mayDefault(property)) {
        return true;
      }
    }
    return false;
  }

  /** The row has been read back, but another mapper's way to load may pass the setters by. */
  private Object build(@Nullable Object[] values) {
    try {
      return schema.shape().create(values);
    } catch (RuntimeException refusal) {
      throw new CodecException(Messages.refusal(refusal), refusal).toRefusal("", schema.names());
    }
  }

  private Prepared<R, V> encode(int position, @Nullable Object[] values, boolean randomKey) {
    List<ValidationError> missing = new ArrayList<>(0);
    for (Property property : schema.shape().properties()) {
      if (values[property.index()] == null && schema.requires(property) && !property.hasDefault()) {
        missing.add(
            new ValidationError(schema.names().of(schema.shape(), property), Messages.REQUIRED));
      }
    }
    Messages.refuse(missing);
    try {
      List<V> key = reads.keyIn(values);
      R row = store.format().row(schema.model(), values);
      // Reading it back gives exactly what a load will, and proves that a load can.
      return new Prepared<>(
          position, key, row, store.format().read(row, schema.model()), randomKey);
    } catch (CodecException failure) {
      throw failure.toRefusal("", schema.names());
    }
  }
}
