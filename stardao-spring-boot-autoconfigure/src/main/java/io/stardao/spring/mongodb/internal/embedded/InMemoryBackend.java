package io.stardao.spring.mongodb.internal.embedded;

import de.bwaldvogel.mongo.bson.Document;
import java.time.Clock;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Keeps the embedded server's data in memory. */
final class InMemoryBackend extends EmbeddedBackend {

  InMemoryBackend(Clock clock) {
    super(clock);
  }

  @Override
  Rows openRows(String namespace) {
    return new NumberedRows();
  }

  @Override
  long fileSize() {
    return 0;
  }

  /** Rows in the order that they were inserted, in which MongoDB returns unsorted ones too. */
  private static final class NumberedRows implements Rows {
    private final NavigableMap<Object, Document> rows = new TreeMap<>();
    private long inserted;

    @Override
    public Object positionFor(Object id) {
      return ++inserted;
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
      return backwards
          ? rows.lowerKey(position == null ? Long.MAX_VALUE : position)
          : rows.higherKey(position == null ? 0L : position);
    }

    @Override
    public void renameTo(String namespace) {
      // They are not kept by name.
    }

    @Override
    public void drop() {
      rows.clear();
    }
  }
}
