package io.stardao.spring.mongodb.internal.embedded;

import de.bwaldvogel.mongo.bson.Document;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.jspecify.annotations.Nullable;

/** Rows in a file, by their ids, as mongo-java-server's own file backend keeps them. */
final class FileRows implements Rows {
  static final String MAP_PREFIX = "databases.";

  private final MVMap<Object, Document> rows;

  FileRows(MVStore store, String namespace) {
    this.rows = store.openMap(MAP_PREFIX + namespace);
  }

  @Override
  public Object positionFor(Object id) {
    return id;
  }

  @Override
  public @Nullable Document get(Object position) {
    return rows.get(position);
  }

  @Override
  public void put(Object position, Document row) {
    rows.put(position, row);
  }

  @Override
  public void remove(Object position) {
    rows.remove(position);
  }

  @Override
  public int size() {
    return rows.size();
  }

  @Override
  public @Nullable Object next(@Nullable Object position, boolean backwards) {
    if (position == null) {
      return backwards ? rows.lastKey() : rows.firstKey();
    }
    return backwards ? rows.lowerKey(position) : rows.higherKey(position);
  }

  @Override
  public void renameTo(String namespace) {
    rows.getStore().renameMap(rows, MAP_PREFIX + namespace);
  }

  @Override
  public void drop() {
    rows.getStore().removeMap(rows);
  }
}
