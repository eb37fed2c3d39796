package io.stardao.mongodb;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoCursor;
import io.stardao.dao.internal.store.Batches;
import io.stardao.dao.internal.store.Batches.Batch;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bson.RawBsonDocument;
import org.bson.conversions.Bson;

/** Reads many rows lazily, in one pass and in constant memory. */
record MongoStreams(
    MongoCollection<RawBsonDocument> rows, MongoQueries queries, MongoErrors errors) {
  /** The server also cuts a batch at 16 MB, so this bounds the memory of an iteration. */
  static final int BATCH = 1000;

  Stream<RawBsonDocument> all() {
    return Batches.stream(() -> seek(Query.ALL));
  }

  /** For a hand-written query. Seeking could repeat its whole work for each batch. */
  Stream<RawBsonDocument> any(Query query) {
    return query.sort() == null
            && query.projection() == null
            && queries.render(query.filter()).isEmpty()
        ? all()
        : Batches.stream(new ResumingCursor(this, query)::next);
  }

  /**
   * Reads the first batch of a query that has no projection, and whose order an index gives. Each
   * further batch is a new query that seeks past the last, so no cursor stays open to be lost.
   */
  Batch<RawBsonDocument> seek(Query query) {
    Keyset keyset = new Keyset(queries.render(query.sort()));
    Query sorted = query.sorted(keyset.sort());
    return seek(sorted, keyset, sorted);
  }

  private Batch<RawBsonDocument> seek(Query whole, Keyset keyset, Query rest) {
    return errors.read(
        () -> {
          try (MongoCursor<RawBsonDocument> cursor =
              rest.on(rows).limit(BATCH).batchSize(BATCH + 1).cursor()) {
            List<RawBsonDocument> found = nextReply(cursor);
            if (found.size() < BATCH && cursor.getServerCursor() == null) {
              return new Batch<>(found, null);
            }
            RawBsonDocument last = found.get(found.size() - 1);
            return new Batch<>(
                found,
                () -> {
                  Bson after = keyset.after(keyset.positionAt(last));
                  return seek(whole, keyset, whole.and(after));
                });
          }
        });
  }

  /** Returns the rows of the server's next reply, which are none only at the cursor's end. */
  static List<RawBsonDocument> nextReply(MongoCursor<RawBsonDocument> cursor) {
    List<RawBsonDocument> found = new ArrayList<>();
    while ((found.isEmpty() || cursor.available() > 0) && cursor.hasNext()) {
      found.add(cursor.next());
    }
    return found;
  }
}
