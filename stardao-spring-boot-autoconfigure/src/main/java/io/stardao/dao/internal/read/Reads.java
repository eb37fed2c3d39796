package io.stardao.dao.internal.read;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.Results;
import io.stardao.dao.internal.Chunks;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.store.Format;
import io.stardao.exception.DataMappingException;
import io.stardao.exception.ValidationError;
import io.stardao.exception.internal.Progress;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.message.internal.MessageKey;
import io.stardao.model.internal.Property;
import io.stardao.transaction.internal.Transaction;
import io.stardao.update.internal.Messages;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Loads rows. */
public final class Reads<R, V> {
  private static final int CHUNK = 1000;

  private final Schema schema;
  private final Store<R, V> store;
  private final Format<R, V> format;
  private final Consumer<R> shown;

  /** {@code shown} is told of each row that becomes a model. */
  public Reads(Schema schema, Store<R, V> store, Consumer<R> shown) {
    this.shown = shown;
    this.schema = schema;
    this.store = store;
    this.format = store.format();
  }

  /** Returns the stored form of a DAO's key, or null if no row can have it. */
  public @Nullable List<V> keyOf(Object id) {
    try {
      return encodeKey(schema.keys().partsOf(id));
    } catch (CodecException unstorable) {
      return null;
    }
  }

  /** Returns the stored form of the key among values by property index. */
  public List<V> keyIn(@Nullable Object[] values) {
    List<@Nullable Object> parts = new ArrayList<>(2);
    schema.keys().properties().forEach(property -> parts.add(values[property.index()]));
    return encodeKey(parts);
  }

  private List<V> encodeKey(List<? extends @Nullable Object> parts) {
    List<V> key = new ArrayList<>(2);
    for (Property property : schema.keys().properties()) {
      Object part = parts.get(key.size());
      try {
        // DynamoDB has no empty keys, and one behaviour means that no store has.
        if (part == null || "".equals(part)) {
          throw new CodecException(part == null ? MessageKey.REQUIRED : MessageKey.EMPTY);
        }
        key.add(format.encode(schema.model().codecOf(property), part, 1));
      } catch (RuntimeException e) {
        throw CodecException.of(e).in(schema.shape(), property);
      }
    }
    return key;
  }

  public Object model(R row) {
    Object model = format.load(row, schema.model());
    shown.accept(row);
    return model;
  }

  /** As {@link #model}, for a row that a write has handed back. */
  public Object written(R row) {
    try {
      return model(row);
    } catch (DataMappingException unreadable) {
      // Inside a transaction nothing has been written yet.
      throw Transaction.current() == null
          ? Progress.noted(unreadable, MessageKey.WRITTEN_BUT_UNREADABLE.text())
          : unreadable;
    }
  }

  public Optional<Object> load(Object id) {
    return find(id, null).map(this::model);
  }

  public Optional<Object> load(Object id, Iterable<String> fields) {
    Set<String> names = new LinkedHashSet<>(schema.keyNames());
    List<ValidationError> unknown = new ArrayList<>();
    for (String field : fields) {
      Property property = schema.shape().property(field);
      if (property == null) {
        unknown.add(MessageKey.DOES_NOT_EXIST.at(field));
      } else {
        names.add(schema.model().nameOf(property));
      }
    }
    Messages.refuse(unknown);
    return find(id, names).map(row -> format.load(row, schema.plan().partial()));
  }

  private Optional<R> find(Object id, @Nullable Set<String> fields) {
    List<V> key = keyOf(id);
    return Optional.ofNullable(key == null ? null : store.find(key, fields, false));
  }

  public <K, M> Map<K, M> loadAll(Iterable<? extends K> ids, Class<M> modelClass) {
    Map<K, List<V>> keys = new LinkedHashMap<>();
    for (K id : ids) {
      List<V> key = keyOf(id);
      if (key != null) {
        keys.put(id, key);
      }
    }
    Map<List<V>, R> rows = findAll(keys.values(), store::findAll);
    Map<K, M> found = new LinkedHashMap<>();
    keys.forEach(
        (id, key) -> {
          R row = rows.get(key);
          if (row != null) {
            found.put(id, modelClass.cast(model(row)));
          }
        });
    return Collections.unmodifiableMap(found);
  }

  /** Returns the latest rows that exist, by key, for a write that depends on them. */
  public Map<List<V>, R> findAll(Collection<List<V>> keys) {
    return findAll(keys, store::findAllLatest);
  }

  private Map<List<V>, R> findAll(Collection<List<V>> keys, Function<List<List<V>>, List<R>> read) {
    Map<List<V>, R> rows = new HashMap<>();
    for (List<List<V>> chunk : Chunks.of(List.copyOf(new LinkedHashSet<>(keys)), CHUNK)) {
      read.apply(chunk).forEach(row -> rows.put(keyOfRow(row), row));
    }
    return rows;
  }

  /**
   * Returns the key of a row. It is decoded and encoded again, since an old row may hold its key in
   * another stored type.
   */
  public List<V> keyOfRow(R row) {
    Map<String, V> fields = format.fields(row);
    List<@Nullable Object> parts = new ArrayList<>(2);
    for (Property property : schema.keys().properties()) {
      parts.add(
          format.decode(
              schema.model().codecOf(property),
              requireNonNull(fields.get(schema.model().nameOf(property)))));
    }
    return encodeKey(parts);
  }

  public Results<Object, String> list(@Nullable String cursor, int limit) {
    return store.page(null, Cursors.orNull(cursor), schema.checkedLimit(limit)).map(this::model);
  }

  public Stream<Object> stream() {
    return store.scan(null).map(this::model);
  }
}
