package io.stardao.mongodb;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoCursor;
import io.stardao.dao.internal.store.Batches;
import io.stardao.dao.internal.store.Batches.Batch;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bson.BsonValue;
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
    return batchOf(firstReply(sorted), sorted, keyset);
  }

  /** Some rows of a query. If they are not all, there is at least one. */
  private record Reply(List<RawBsonDocument> rows, boolean isAll) {}

  private Reply firstReply(Query query) {
    return errors.read(
        () -> {
          try (MongoCursor<RawBsonDocument> cursor =
              query.on(rows).limit(BATCH).batchSize(BATCH + 1).cursor()) {
            List<RawBsonDocument> found = nextReply(cursor);
            return new Reply(found, found.size() < BATCH && cursor.getServerCursor() == null);
          }
        });
  }

  private Batch<RawBsonDocument> batchOf(Reply reply, Query whole, Keyset keyset) {
    if (reply.isAll()) {
      return new Batch<>(reply.rows(), null);
    }
    List<BsonValue> position = keyset.positionAt(reply.rows().get(reply.rows().size() - 1));
    return new Batch<>(
        reply.rows(), () -> batchOf(replyAfter(position, whole, keyset), whole, keyset));
  }

  private Reply replyAfter(List<BsonValue> position, Query whole, Keyset keyset) {
    // With one sort field the first range nearly always fills the batch, and merging costs time.
    if (position.size() > 1) {
      Reply merged = firstReply(whole.and(keyset.after(position)));
      if (!keyset.mayBeMisordered(position, merged.rows())) {
        return merged;
      }
    }
    for (Bson range : keyset.rangesAfter(position)) {
      List<RawBsonDocument> found = firstReply(whole.and(range)).rows();
      if (!found.isEmpty()) {
        return new Reply(found, false);
      }
    }
    return new Reply(List.of(), true);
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
