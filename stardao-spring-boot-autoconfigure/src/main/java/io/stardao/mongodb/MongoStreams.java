package io.stardao.mongodb;

import com.mongodb.client.FindIterable;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoCursor;
import com.mongodb.client.cursor.TimeoutMode;
import com.mongodb.client.model.Projections;
import io.stardao.dao.internal.store.Batches;
import io.stardao.dao.internal.store.Batches.Batch;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.bson.BsonValue;
import org.bson.RawBsonDocument;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/**
 * Reads many rows lazily, with a new query for each batch. So no cursor stays open on the server
 * while the caller works: a stream that is abandoned pins no connection, a slow one meets no
 * time-out, and a batch that is throttled can be asked for again.
 */
final class MongoStreams {

  /** The server also cuts a batch at 16 MB, so this bounds the memory of an iteration. */
  private static final int BATCH = 1000;

  private static final int MAX_IDS_AHEAD = 100_000;
  private static final int MAX_ID_BYTES_AHEAD = 4 * 1024 * 1024;

  private static final Bson ONLY_ID = Projections.include(BsonFormat.ID);
  private static final Keyset BY_ID = new Keyset(new BsonDocument());
  private static final Query TABLE = Query.ALL.sorted(BY_ID.sort());

  private final MongoCollection<RawBsonDocument> rows;
  private final MongoQueries queries;
  private final MongoErrors errors;

  /** One reply of the server's, which it {@code cut} short if it had more to send. */
  private record Reply(List<RawBsonDocument> rows, boolean cut) {
    boolean mayHaveMore() {
      return cut || rows.size() == BATCH;
    }

    RawBsonDocument last() {
      return rows.get(rows.size() - 1);
    }

    Set<BsonValue> ids() {
      return rows.stream().map(Query::idOf).collect(Collectors.toSet());
    }
  }

  MongoStreams(MongoCollection<RawBsonDocument> rows, MongoQueries queries, MongoErrors errors) {
    this.rows = rows;
    this.queries = queries;
    this.errors = errors;
  }

  /**
   * Every row. Past the first batch, one seek reads the ids for many batches: the embedded server
   * scans the table for a seek, and uses its index only for an id.
   */
  Stream<RawBsonDocument> all() {
    return Batches.stream(
        () -> {
          Reply first = firstReply(TABLE);
          return new Batch<>(
              first.rows(), first.mayHaveMore() ? () -> after(Query.idOf(first.last())) : null);
        });
  }

  /** For a query with no projection, whose order an index gives: each batch seeks past the last. */
  Stream<RawBsonDocument> seeking(Query query) {
    Keyset keyset = new Keyset(queries.render(query.sort()));
    Query sorted = query.sorted(keyset.sort());
    return Batches.stream(() -> seek(sorted, keyset, sorted));
  }

  /**
   * For any query. Seeking could repeat its whole work for each batch, or be impossible in its
   * order. So past the first batch it runs once more, for the ids, and the rows are then read by
   * those.
   */
  Stream<RawBsonDocument> any(Query query) {
    if (query.sort() == null
        && query.projection() == null
        && queries.render(query.filter()).isEmpty()) {
      return all();
    }
    return Batches.stream(
        () -> {
          Reply first = firstReply(query);
          if (!first.mayHaveMore()) {
            return new Batch<>(first.rows(), null);
          }
          // Rows whose id is hidden could not be told from the rest, so they are read again.
          return hidesIds(query)
              ? byIds(query, idsOf(query, Set.of(), first.rows().size()), null)
              : new Batch<>(
                  first.rows(), () -> byIds(query, idsOf(query, first.ids(), BATCH), null));
        });
  }

  private Batch<RawBsonDocument> seek(Query whole, Keyset keyset, Query rest) {
    Reply reply = firstReply(rest);
    if (!reply.mayHaveMore()) {
      return new Batch<>(reply.rows(), null);
    }
    Bson after = keyset.after(keyset.positionAt(reply.last()));
    return new Batch<>(reply.rows(), () -> seek(whole, keyset, whole.and(after)));
  }

  private Batch<RawBsonDocument> after(BsonValue seen) {
    Query rest = TABLE.and(BY_ID.after(List.of(seen)));
    return errors.read(
        () -> {
          PendingIds ids = new PendingIds(BATCH);
          try (MongoCursor<BsonValue> cursor = idCursor(rest, MAX_IDS_AHEAD)) {
            for (int read = 1; cursor.hasNext(); read++) {
              BsonValue id = cursor.next();
              ids.add(id);
              if (read == MAX_IDS_AHEAD || ids.bytes() > MAX_ID_BYTES_AHEAD) {
                return new Batch<>(List.of(), () -> byIds(TABLE, ids, () -> after(id)));
              }
            }
          }
          return new Batch<>(List.of(), () -> byIds(TABLE, ids, null));
        });
  }

  private PendingIds idsOf(Query query, Set<BsonValue> except, int batchSize) {
    return errors.read(
        () -> {
          PendingIds ids = new PendingIds(batchSize);
          try (MongoCursor<BsonValue> cursor = idCursor(query, 0)) {
            while (cursor.hasNext()) {
              BsonValue id = cursor.next();
              if (!except.contains(id)) {
                ids.add(id);
              }
            }
          }
          return ids;
        });
  }

  /** A {@code limit} of 0 is none. */
  private MongoCursor<BsonValue> idCursor(Query query, int limit) {
    FindIterable<RawBsonDocument> find = query.projected(ONLY_ID).on(rows).limit(limit);
    if (rows.getTimeout(TimeUnit.MILLISECONDS) != null) {
      find.timeoutMode(TimeoutMode.ITERATION);
    }
    return find.map(Query::idOf).cursor();
  }

  /** The query's own filter is applied again, so a row that has ceased to match is not shown. */
  private Batch<RawBsonDocument> byIds(
      Query query, PendingIds ids, @Nullable Supplier<Batch<RawBsonDocument>> then) {
    if (ids.isEmpty()) {
      return new Batch<>(List.of(), then);
    }
    Query some = query.and(MongoCommands.byIds(ids.firstBatch()));
    Reply reply =
        hidesIds(query) ? new Reply(queries.all(some, row -> row), false) : firstReply(some);
    if (reply.cut()) {
      ids.removeFromFirstBatch(reply.ids());
    } else {
      ids.removeFirstBatch();
    }
    return new Batch<>(reply.rows(), () -> byIds(query, ids, then));
  }

  private boolean hidesIds(Query query) {
    return queries.render(query.projection()).containsKey(BsonFormat.ID);
  }

  private Reply firstReply(Query query) {
    return errors.read(
        () -> {
          try (MongoCursor<RawBsonDocument> cursor =
              query.on(rows).limit(BATCH).batchSize(BATCH + 1).cursor()) {
            List<RawBsonDocument> found = new ArrayList<>();
            while ((found.isEmpty() || cursor.available() > 0) && cursor.hasNext()) {
              found.add(cursor.next());
            }
            return new Reply(found, !found.isEmpty() && cursor.getServerCursor() != null);
          }
        });
  }
}
