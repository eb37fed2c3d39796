package io.stardao.spring.mongodb.internal.embedded;

import de.bwaldvogel.mongo.MongoCollection;
import de.bwaldvogel.mongo.backend.DefaultQueryMatcher;
import de.bwaldvogel.mongo.backend.Index;
import de.bwaldvogel.mongo.backend.IndexKey;
import de.bwaldvogel.mongo.backend.KeyValue;
import de.bwaldvogel.mongo.bson.Document;
import de.bwaldvogel.mongo.exception.DuplicateKeyError;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A unique index on only the rows that match a filter. The embedded server's own would apply to all
 * rows, so that two absent values collided. It is kept in memory, and the server fills it on
 * opening.
 *
 * @param <P> a row's position
 */
final class PartialUniqueIndex<P> extends Index<P> {
  private final Document filter;
  private final Map<KeyValue, P> positions = new ConcurrentHashMap<>();

  private PartialUniqueIndex(String name, List<IndexKey> keys, Document filter) {
    // As a sparse index, it is not expected to hold every row.
    super(name, keys, true);
    this.filter = filter;
  }

  /**
   * Returns the index if it is partial.
   *
   * @param descriptions those that the database has stored
   * @param creating the description of the index that is being created, if one is
   */
  static <P> Optional<Index<P>> of(
      String namespace,
      String name,
      List<IndexKey> keys,
      MongoCollection<P> descriptions,
      @Nullable Document creating) {
    return Stream.concat(descriptions.queryAllAsStream(), Stream.ofNullable(creating))
        .filter(index -> namespace.equals(index.get("ns")) && name.equals(index.get("name")))
        .findFirst()
        .map(index -> (Document) index.get("partialFilterExpression"))
        .map(filter -> new PartialUniqueIndex<>(name, keys, filter));
  }

  private Set<KeyValue> keysOf(Document row) {
    return new DefaultQueryMatcher().matches(row, filter) ? getKeyValues(row) : Set.of();
  }

  @Override
  public @Nullable P getPosition(Document row) {
    return keysOf(row).stream().findFirst().map(positions::get).orElse(null);
  }

  @Override
  public void checkAdd(Document row, MongoCollection<P> collection) {
    checkFree(keysOf(row), collection);
  }

  @Override
  public void checkUpdate(Document before, Document after, MongoCollection<P> collection) {
    Set<KeyValue> gained = new HashSet<>(keysOf(after));
    gained.removeAll(keysOf(before));
    checkFree(gained, collection);
  }

  private void checkFree(Set<KeyValue> wanted, MongoCollection<P> collection) {
    for (KeyValue key : wanted) {
      if (positions.containsKey(key)) {
        throw new DuplicateKeyError(this, collection, getKeys(), key);
      }
    }
  }

  @Override
  public void add(Document row, P position, MongoCollection<P> collection) {
    checkAdd(row, collection);
    keysOf(row).forEach(key -> positions.put(key, position));
  }

  @Override
  public @Nullable P remove(Document row) {
    P position = getPosition(row);
    keysOf(row).forEach(positions::remove);
    return position;
  }

  @Override
  public void updateInPlace(
      Document before, Document after, P position, MongoCollection<P> collection) {
    remove(before);
    add(after, position, collection);
  }

  @Override
  public boolean canHandle(Document query) {
    return false;
  }

  @Override
  public Iterable<P> getPositions(Document query) {
    throw new UnsupportedOperationException("This index answers no query");
  }

  @Override
  public boolean isUnique() {
    return true;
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
    positions.clear();
  }
}
