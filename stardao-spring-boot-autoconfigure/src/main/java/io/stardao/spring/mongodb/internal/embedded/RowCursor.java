package io.stardao.spring.mongodb.internal.embedded;

import de.bwaldvogel.mongo.backend.AbstractCursor;
import de.bwaldvogel.mongo.bson.Document;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Reads a query's rows as the client asks for them, in batches of MongoDB's sizes. */
final class RowCursor extends AbstractCursor {
  private final EmbeddedCollection collection;
  private final Iterator<Document> rows;

  /** The row that did not fit into the last batch. */
  private @Nullable Document held;

  RowCursor(EmbeddedCollection collection, Iterator<Document> rows) {
    // A counter would give an old cursor's id to a new one after the file is opened again.
    super(ThreadLocalRandom.current().nextLong(1, Long.MAX_VALUE));
    this.collection = collection;
    this.rows = rows;
  }

  @Override
  public boolean isEmpty() {
    return held == null && !rows.hasNext();
  }

  /** A {@code limit} of 0 is none. */
  @Override
  public List<Document> takeDocuments(int limit) {
    collection.checkNotDropped();
    List<Document> batch = new ArrayList<>();
    long bytes = 0;
    while ((limit == 0 || batch.size() < limit) && !isEmpty()) {
      Document row = held == null ? rows.next() : held;
      held = null;
      bytes += RowLimits.bytesOf(row);
      if (bytes > RowLimits.MAX_BYTES && !batch.isEmpty()) {
        held = row;
        break;
      }
      batch.add(row);
    }
    return batch;
  }
}
