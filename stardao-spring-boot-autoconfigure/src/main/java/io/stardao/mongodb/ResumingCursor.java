package io.stardao.mongodb;

import static java.util.Objects.requireNonNull;

import com.mongodb.MongoException;
import com.mongodb.client.FindIterable;
import com.mongodb.client.MongoCursor;
import com.mongodb.client.cursor.TimeoutMode;
import io.stardao.dao.internal.store.Batches.Batch;
import io.stardao.exception.DataException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.mongodb.internal.Routed;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonValue;
import org.bson.RawBsonDocument;
import org.jspecify.annotations.Nullable;

/**
 * Reads a hand-written query through one server cursor. If that is lost, to a time-out or a
 * failover, the query is sent again for the rows after the last one read. The id ends its sort, so
 * that there is such a place.
 */
final class ResumingCursor {
  /** An iterator cannot be closed, and an open cursor may pin a connection. */
  private static final Cleaner ABANDONED = Cleaner.create();

  private final MongoStreams streams;
  private final Query query;

  /**
   * Null where no filter finds the rest: by distance or score, or by a hidden field or an array.
   */
  private @Nullable Keyset keyset;

  private @Nullable MongoCursor<RawBsonDocument> cursor;
  private @Nullable RawBsonDocument last;
  private long count;

  ResumingCursor(MongoStreams streams, Query query) {
    this.streams = streams;
    BsonDocument sort = streams.queries().render(query.sort());
    if (streams.queries().isByDistance(query) || sort.containsKey("$natural")) {
      this.query = query;
    } else if (Keyset.canFollow(sort)) {
      Keyset order = new Keyset(sort);
      this.query = query.sorted(order.sort());
      this.keyset =
          PageProjection.shows(order.sort().keySet(), streams.queries().render(query.projection()))
              ? order
              : null;
    } else {
      BsonDocument total = sort.clone();
      total.putIfAbsent(BsonFormat.ID, new BsonInt32(1));
      this.query = query.sorted(total);
    }
  }

  Batch<RawBsonDocument> next() {
    try {
      List<RawBsonDocument> rows = getMore();
      if (rows == null) {
        rows = streams.errors().read(this::open);
      }
      rows.forEach(this::pass);
      boolean more = requireNonNull(cursor).getServerCursor() != null;
      // A transaction takes its cursors with it, and the iterator may outlive it.
      if (!more || (keyset != null && isInTransaction())) {
        close();
      }
      return new Batch<>(rows, more ? this::next : null);
    } catch (RuntimeException failure) {
      close();
      throw failure;
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  /** Returns null if the cursor is gone. A fault that lasts shows when the query is sent again. */
  private @Nullable List<RawBsonDocument> getMore() {
    try {
      return cursor == null ? null : MongoStreams.nextReply(cursor);
    } catch (MongoException lost) {
      return null;
    }
  }

  private List<RawBsonDocument> open() {
    close();
    if (last == null || keyset != null) {
      Query rest =
          last == null || keyset == null ? query : query.and(keyset.after(keyset.positionAt(last)));
      return MongoStreams.nextReply(open(rest, 0));
    }
    MongoCursor<RawBsonDocument> again = open(query, count - 1);
    if (!again.hasNext() || !identityOf(again.next()).equals(identityOf(last))) {
      throw new DataUnavailableException(
          false,
          new DataException(
              "The server lost the cursor of iterateByQuery, and its rows have changed since. Run it again. To make it resume in any case, sort by fields that hold single values, and keep those and the id in the projection"));
    }
    return MongoStreams.nextReply(again);
  }

  private MongoCursor<RawBsonDocument> open(Query rest, long skip) {
    FindIterable<RawBsonDocument> find =
        rest.on(streams.rows())
            .skip(Math.toIntExact(skip))
            .batchSize(MongoStreams.BATCH)
            .allowDiskUse(true);
    if (streams.rows().getTimeout(TimeUnit.MILLISECONDS) != null) {
      find.timeoutMode(TimeoutMode.ITERATION);
    }
    MongoCursor<RawBsonDocument> opened = find.cursor();
    cursor = opened;
    // A transaction's session is not for another thread to use.
    if (opened.getServerCursor() != null && !isInTransaction()) {
      ABANDONED.register(this, opened::close);
    }
    return opened;
  }

  private void pass(RawBsonDocument row) {
    last = row;
    count++;
    if (keyset != null && keyset.sort().size() > 1 && !keyset.canPlace(row)) {
      keyset = null;
    }
  }

  private void close() {
    if (cursor != null) {
      cursor.close();
      cursor = null;
    }
  }

  private boolean isInTransaction() {
    return streams.rows() instanceof Routed routed && routed.isInTransaction();
  }

  private static BsonValue identityOf(RawBsonDocument row) {
    return row.get(BsonFormat.ID, row);
  }
}
