package io.stardao.mongodb;

import com.mongodb.bulk.BulkWriteResult;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.UpdateManyModel;
import com.mongodb.client.model.UpdateOneModel;
import com.mongodb.client.model.UpdateOptions;
import com.mongodb.client.model.Updates;
import com.mongodb.client.model.WriteModel;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.store.Batches;
import io.stardao.dao.internal.store.Guard;
import io.stardao.dao.internal.store.Write;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.bson.BsonType;
import org.bson.BsonValue;
import org.bson.RawBsonDocument;
import org.bson.conversions.Bson;

/**
 * Applies a write that was planned without a row to all rows of a query, in one request.
 *
 * <p>Such a write assumes some things of its row: that a parent exists, or that a number is no
 * double. The same request asks whether any row is otherwise, and those are left to the caller. A
 * row that the write has changed meets the assumptions still, so none is updated twice.
 */
final class MongoBulkUpdate {
  private final MongoStore store;
  private final Write<BsonValue> write;
  private final List<Bson> conditions = new ArrayList<>();
  private final List<Bson> assumptions = new ArrayList<>();

  private MongoBulkUpdate(MongoStore store, Write<BsonValue> write) {
    this.store = store;
    this.write = write;
  }

  /** Returns nothing for a write that must be made row by row. */
  static Optional<MongoBulkUpdate> of(MongoStore store, Write<BsonValue> write) {
    MongoBulkUpdate bulk = new MongoBulkUpdate(store, write);
    write.additions().stream()
        .filter(sum -> !sum.appends())
        .forEach(sum -> bulk.assumeExactNumber(sum.name()));
    if (write.increment() != null) {
      String version = write.increment().path().get(0);
      bulk.assumptions.add(
          Filters.or(Filters.exists(version, false), Filters.type(version, "number")));
    }
    return write.guards().stream().allMatch(bulk::add) ? Optional.of(bulk) : Optional.empty();
  }

  private void assumeExactNumber(String name) {
    assumptions.add(
        Filters.or(
            Filters.exists(name, false),
            Filters.type(name, BsonType.INT32),
            Filters.type(name, BsonType.INT64),
            Filters.type(name, BsonType.DECIMAL128)));
  }

  private boolean add(Guard<BsonValue> guard) {
    MongoCommands commands = store.commands();
    String path = String.join(".", guard.path());
    return switch (guard.kind()) {
      case IS_OBJECT, PRESENT -> assumptions.add(commands.condition(guard));
      case EQUALS -> conditions.add(commands.condition(guard));
      case MISSING ->
          conditions.add(
              commands.condition(Guard.of(Guard.Kind.ABSENT, guard.path(), null, false)));
      case AT_LEAST, ABOVE, AT_MOST, BELOW ->
          conditions.add(commands.condition(guard))
              && (guard.orMissing() || assumptions.add(Filters.exists(path)));
      // The server compares the elements, which under a collation it does not do exactly.
      case LACKS ->
          !store.kind().mayHaveCollation()
              && assumptions.add(
                  guard.orMissing()
                      ? Filters.or(Filters.exists(path, false), Filters.type(path, BsonType.ARRAY))
                      : Filters.type(path, BsonType.ARRAY));
      case IS_NOT_OBJECT, VERSION_IN, VERSION_NOT_IN, SAME, ABSENT, CONTAINS -> false;
    };
  }

  Store.UpdatedAtOnce<RawBsonDocument> applyTo(Query rows) {
    Query usual = rows;
    for (Bson each : Stream.concat(conditions.stream(), assumptions.stream()).toList()) {
      usual = usual.and(each);
    }
    UpdateOptions plain = new UpdateOptions();
    UpdateOptions options = rows.hinted(plain, plain::hintString, plain::hint);
    BsonDocument update = MongoCommands.update(write);
    Optional.ofNullable(update.remove("$push")).ifPresent(lists -> update.put("$addToSet", lists));
    List<WriteModel<RawBsonDocument>> statements = new ArrayList<>();
    statements.add(new UpdateManyModel<>(usual.filter(), update, options));
    if (assumptions.isEmpty()) {
      return new Store.UpdatedAtOnce<>(
          store.updateMany(statements).getMatchedCount(), Stream.empty());
    }
    Query others = rows.and(Filters.nor(Filters.and(assumptions)));
    // This changes nothing, but counts as one match if there is such a row.
    statements.add(
        new UpdateOneModel<>(others.filter(), Updates.setOnInsert("_stardao", 1), options));
    BulkWriteResult result = store.updateMany(statements);
    MongoStreams streams = store.streams();
    return result.getMatchedCount() > result.getModifiedCount()
            && store.queries().onPrimary().first(others).isPresent()
        ? new Store.UpdatedAtOnce<>(
            result.getMatchedCount() - 1L, Batches.stream(() -> streams.seek(others)))
        : new Store.UpdatedAtOnce<>(result.getMatchedCount(), Stream.empty());
  }
}
