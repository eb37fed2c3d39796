package io.stardao.mongodb;

import static java.util.Objects.requireNonNull;

import com.mongodb.MongoBulkWriteException;
import com.mongodb.MongoException;
import com.mongodb.MongoWriteConcernException;
import com.mongodb.MongoWriteException;
import com.mongodb.bulk.BulkWriteError;
import com.mongodb.bulk.WriteConcernError;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.InsertManyOptions;
import com.mongodb.client.model.Projections;
import com.mongodb.client.result.InsertManyResult;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.store.AbortedBatchException;
import io.stardao.exception.DataException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.mongodb.internal.Routed;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bson.BsonDocument;
import org.bson.BsonValue;
import org.bson.RawBsonDocument;

/** Stores new rows. */
final class MongoInserts {
  private final Schema schema;
  private final MongoCollection<RawBsonDocument> rows;
  private final MongoCommands commands;
  private final MongoQueries queries;
  private final MongoErrors errors;

  MongoInserts(
      Schema schema,
      MongoCollection<RawBsonDocument> rows,
      MongoCommands commands,
      MongoQueries queries,
      MongoErrors errors) {
    this.schema = schema;
    this.rows = rows;
    this.commands = commands;
    this.queries = queries;
    this.errors = errors;
  }

  void insert(RawBsonDocument row) {
    if (!takenAsObjectId(List.of(row)).isEmpty()) {
      throw schema.duplicate(schema.keyNames(), null);
    }
    insertChecked(row);
  }

  /** For a row whose key was looked for in each of its stored types. */
  void insertChecked(RawBsonDocument row) {
    try {
      errors.write(() -> sendOne(row));
    } catch (DataUnavailableException failed) {
      if (!(failed.getCause() instanceof MongoException cause)
          || MongoFailure.of(cause) != MongoFailure.REPLY_LOST
          || !new Durability(rows, errors).hasLanded(row)) {
        throw failed;
      }
    }
  }

  /**
   * {@code insertOne} reports a duplicate and hides an unmet write concern. But the other row may
   * be the caller's own earlier attempt, which a failover can still undo.
   */
  private InsertManyResult sendOne(RawBsonDocument row) {
    try {
      return rows.insertMany(List.of(row));
    } catch (MongoBulkWriteException e) {
      WriteConcernError unmet = e.getWriteConcernError();
      throw unmet != null
          ? new MongoWriteConcernException(unmet, null, e.getServerAddress(), e.getErrorLabels())
          : new MongoWriteException(
              e.getWriteErrors().get(0), e.getServerAddress(), e.getErrorLabels());
    }
  }

  /** See {@link Store#insertAll}. */
  Map<Integer, DataException> insertAll(List<RawBsonDocument> batch) {
    Map<Integer, DataException> failures = new HashMap<>();
    takenAsObjectId(batch)
        .forEach(position -> failures.put(position, schema.duplicate(schema.keyNames(), null)));
    int unsent = failures.size();
    DataException outage = null;
    List<List<Integer>> parts = partsOf(batch, failures.keySet());
    for (List<Integer> part : parts) {
      if (outage != null) {
        fail(part, new DataUnavailableException(false, outage), failures);
        continue;
      }
      try {
        errors.write(() -> send(batch, part, failures));
      } catch (DataException failure) {
        if (parts.size() == 1 && !Routed.isInTransaction(rows)) {
          throw failure;
        }
        fail(part, failure, failures);
        outage = failure instanceof DataUnavailableException ? failure : null;
      }
      if (failures.size() > unsent && Routed.isInTransaction(rows)) {
        throw new AbortedBatchException(failures);
      }
    }
    return failures;
  }

  private boolean send(
      List<RawBsonDocument> batch, List<Integer> part, Map<Integer, DataException> failures) {
    try {
      rows.insertMany(
          part.stream().map(batch::get).toList(), new InsertManyOptions().ordered(false));
    } catch (MongoBulkWriteException partly) {
      boolean unconfirmed = partly.getWriteConcernError() != null;
      for (BulkWriteError error : partly.getWriteErrors()) {
        if (!(unconfirmed && MongoFailure.of(error) == MongoFailure.DUPLICATE)) {
          failures.put(part.get(error.getIndex()), errors.translate(error, partly));
        }
      }
      if (unconfirmed) {
        fail(part, new DataUnavailableException(true, partly), failures);
      }
    }
    return true;
  }

  private static void fail(
      List<Integer> positions, DataException why, Map<Integer, DataException> failures) {
    positions.forEach(position -> failures.putIfAbsent(position, why));
  }

  /**
   * Cuts a batch into parts that the driver sends as one command each. Otherwise a refusal could
   * follow a part that was stored, and nobody would know which.
   */
  private static List<List<Integer>> partsOf(List<RawBsonDocument> batch, Set<Integer> except) {
    List<List<Integer>> parts = new ArrayList<>();
    long room = 0;
    for (int position = 0; position < batch.size(); position++) {
      if (!except.contains(position)) {
        int bytes = batch.get(position).getByteBuffer().remaining();
        if (bytes > room) {
          parts.add(new ArrayList<>());
          room = BsonFormat.MAX_BYTES;
        }
        parts.get(parts.size() - 1).add(position);
        room -= bytes;
      }
    }
    return parts;
  }

  /**
   * Returns the positions of the rows whose string id already exists as an ObjectId, which no index
   * notices.
   */
  private List<Integer> takenAsObjectId(List<RawBsonDocument> batch) {
    if (schema.keys().properties().get(0).valueClass() != String.class) {
      return List.of();
    }
    Map<BsonValue, Integer> positions = new HashMap<>();
    for (int position = 0; position < batch.size(); position++) {
      List<BsonValue> ids = commands.idsOf(Query.idOf(batch.get(position)));
      if (ids.size() > 1) {
        positions.put(ids.get(1), position);
      }
    }
    if (positions.isEmpty()) {
      return List.of();
    }
    BsonDocument filter = MongoCommands.byIds(List.copyOf(positions.keySet()));
    List<Integer> taken =
        queries
            .onPrimary()
            .all(
                new Query(filter, null, Projections.include(BsonFormat.ID)),
                row -> requireNonNull(positions.get(Query.idOf(row))));
    // The refusal rests on this read alone, so what it saw must be durable.
    return taken.isEmpty() || new Durability(rows, errors).find(filter) != null ? taken : List.of();
  }
}
