package io.stardao.spring.mongodb.internal.embedded;

import static java.util.Objects.requireNonNull;

import de.bwaldvogel.mongo.MongoCollection;
import de.bwaldvogel.mongo.backend.Index;
import de.bwaldvogel.mongo.backend.IndexKey;
import de.bwaldvogel.mongo.backend.KeyValue;
import de.bwaldvogel.mongo.backend.Missing;
import de.bwaldvogel.mongo.backend.Utils;
import de.bwaldvogel.mongo.bson.Document;
import de.bwaldvogel.mongo.exception.DuplicateKeyError;
import de.bwaldvogel.mongo.exception.MongoServerError;
import io.stardao.spring.mongodb.internal.embedded.Interval.Edge;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An index of the embedded server. It is kept in memory and built from the rows, so a file never
 * holds half of one.
 *
 * <p>It lists every row, even if it is sparse or partial, so any query may use it. A key ends with
 * the row's id, unless the row claims a unique value: so two such rows would share a key.
 */
final class SortedIndex extends Index<Object> {
  static final String ID_INDEX = "_id_";

  private final Document description;
  private final Document filter;
  private final boolean unique;
  private final RowMatcher matcher = new RowMatcher();

  /** Its iterators go on after a write, as an open cursor needs. */
  private final NavigableMap<Object[], Object> positions =
      new ConcurrentSkipListMap<>(this::compare);

  private int rowsWithArrays;
  private boolean dropped;

  SortedIndex(Document description) {
    super(
        (String) description.get("name"),
        ((Document) requireNonNull(description.get("key")))
            .entrySet().stream()
                .map(
                    key ->
                        new IndexKey(
                            key.getKey(),
                            !(key.getValue() instanceof Number sign) || sign.doubleValue() > 0))
                .toList(),
        Utils.isTrue(description.get("sparse")));
    this.description = description;
    this.filter = (Document) description.getOrDefault("partialFilterExpression", new Document());
    this.unique = isId() || Utils.isTrue(description.get("unique"));
  }

  /** Returns the index as {@code listIndexes} shows it. */
  Document description() {
    return description;
  }

  boolean isId() {
    return getName().equals(ID_INDEX);
  }

  /** Such a row has no one place in the order, so queries do not use the index then. */
  boolean holdsArrays() {
    return rowsWithArrays > 0;
  }

  /** Returns the filter for the rows that have expired, if this is a TTL index. */
  Optional<Document> expiredAt(Instant now) {
    if (!(description.get("expireAfterSeconds") instanceof Number seconds)
        || getKeys().size() > 1) {
      return Optional.empty();
    }
    Document due = new Document("$lte", now.minusSeconds(seconds.longValue()));
    return Optional.of(new Document("$and", List.of(new Document(keys().get(0), due), filter)));
  }

  int compare(Object[] a, Object[] b) {
    List<IndexKey> keys = getKeys();
    for (int i = 0; i < Math.min(a.length, b.length); i++) {
      int order = Edge.compare(a[i], b[i]);
      if (order != 0) {
        return i < keys.size() && !keys.get(i).isAscending() ? -order : order;
      }
    }
    return Integer.compare(a.length, b.length);
  }

  Iterator<Object> between(Object[] start, Object[] end, boolean backwards) {
    NavigableMap<Object[], Object> range = positions.subMap(start, true, end, true);
    return (backwards ? range.descendingMap() : range).values().iterator();
  }

  void checkNotDropped() {
    if (dropped) {
      throw new MongoServerError(175, "QueryPlanKilled", "index '" + getName() + "' dropped");
    }
  }

  private Object[] valuesOf(Document row) {
    Object[] values = new Object[getKeys().size()];
    Arrays.setAll(values, field -> BsonOrder.valueAt(row, getKeys().get(field).getKey()));
    return values;
  }

  private boolean hasArray(Document row) {
    return getKeys().stream()
        .anyMatch(key -> BsonOrder.valueAt(row, key.getKey()) instanceof Collection);
  }

  private boolean claims(Document row) {
    return unique
        && matcher.matches(row, filter)
        && (!isSparse()
            || keys().stream()
                .anyMatch(
                    key -> matcher.matches(row, new Document(key, new Document("$exists", true)))));
  }

  private List<Object[]> keysOf(Document row) {
    Object[] values = valuesOf(row);
    if (!claims(row)) {
      Object[] key = Arrays.copyOf(values, values.length + 1);
      key[values.length] = BsonOrder.valueAt(row, "_id");
      return Collections.singletonList(key);
    }
    int[] arrays =
        IntStream.range(0, values.length).filter(i -> values[i] instanceof Collection).toArray();
    if (arrays.length == 0) {
      return Collections.singletonList(values);
    }
    if (arrays.length == 1
        && row.get(keys().get(arrays[0])) instanceof Collection<?> elements
        && !elements.isEmpty()) {
      return elements.stream().map(element -> with(values, arrays[0], element)).toList();
    }
    // The server library knows how nested arrays combine, though it rounds long numbers.
    return getKeyValues(row).stream()
        .map(key -> key.stream().map(Missing::ofNullable).toArray())
        .toList();
  }

  private static Object[] with(Object[] values, int field, @Nullable Object value) {
    Object[] key = values.clone();
    key[field] = Missing.ofNullable(value);
    return key;
  }

  @Override
  public @Nullable Object getPosition(Document row) {
    return keysOf(row).stream().findFirst().map(positions::get).orElse(null);
  }

  @Override
  public void checkAdd(Document row, MongoCollection<Object> collection) {
    check(row, null, collection);
  }

  @Override
  public void checkUpdate(Document before, Document after, MongoCollection<Object> collection) {
    check(after, getPosition(before), collection);
  }

  /** The server library lets only indexes see a row before it is stored, so the id's checks it. */
  private void check(Document row, @Nullable Object own, MongoCollection<Object> collection) {
    if (isId()) {
      RowLimits.check(row);
    }
    if (unique) {
      for (Object[] key : keysOf(row)) {
        Object holder = positions.get(key);
        if (holder != null && !holder.equals(own)) {
          throw duplicate(key, collection);
        }
      }
    }
  }

  @Override
  public void add(Document row, Object position, MongoCollection<Object> collection) {
    for (Object[] key : keysOf(row)) {
      Object holder = positions.putIfAbsent(key, position);
      if (holder != null && !holder.equals(position)) {
        throw duplicate(key, collection);
      }
    }
    rowsWithArrays += hasArray(row) ? 1 : 0;
  }

  private DuplicateKeyError duplicate(Object[] key, MongoCollection<Object> collection) {
    return new DuplicateKeyError(this, collection, getKeys(), new KeyValue(key));
  }

  @Override
  public @Nullable Object remove(Document row) {
    Object position = getPosition(row);
    keysOf(row).forEach(positions::remove);
    rowsWithArrays -= hasArray(row) ? 1 : 0;
    return position;
  }

  @Override
  public void updateInPlace(
      Document before, Document after, Object position, MongoCollection<Object> collection) {
    // An open cursor could miss an entry that is put back.
    if (hasArray(before)
        || hasArray(after)
        || compare(keysOf(before).get(0), keysOf(after).get(0)) != 0) {
      remove(before);
      add(after, position, collection);
    }
  }

  @Override
  public boolean canHandle(Document query) {
    return false;
  }

  @Override
  public Iterable<Object> getPositions(Document query) {
    throw new UnsupportedOperationException("Queries use an IndexScan");
  }

  @Override
  public boolean isUnique() {
    return unique;
  }

  @Override
  public long getCount() {
    return positions.size();
  }

  @Override
  public long getDataSize() {
    return positions.size();
  }

  @Override
  public void drop() {
    dropped = true;
  }
}
