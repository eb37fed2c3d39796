package io.stardao.mongodb;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.DeleteOneModel;
import com.mongodb.client.model.InsertOneModel;
import com.mongodb.client.model.UpdateOneModel;
import com.mongodb.client.model.WriteModel;
import io.stardao.dao.internal.store.RowWrite;
import io.stardao.dao.internal.store.Write;
import java.util.List;
import org.bson.BsonDocument;
import org.bson.BsonValue;
import org.bson.RawBsonDocument;

/**
 * One statement of a commit. Each must affect exactly one row, but for {@code ABSENT}.
 *
 * @param body the new row of an insert, or the operators of an update
 */
record Statement(
    MongoParticipant table,
    Kind kind,
    List<BsonValue> key,
    BsonDocument filter,
    BsonDocument body) {

  /** In the order that frees keys and unique values before they are taken. */
  enum Kind {
    /** There must be no row. MongoDB cannot lock one that does not exist. */
    ABSENT,
    DELETE,
    UPDATE,
    INSERT
  }

  private static final BsonDocument NONE = new BsonDocument();
  private static final BsonDocument LOCK = BsonDocument.parse("{$set: {_stardaoLock: true}}");
  private static final BsonDocument UNLOCK = BsonDocument.parse("{$unset: {_stardaoLock: ''}}");

  /** Returns the statement for a write that needs no transaction. */
  static Statement alone(RowWrite<RawBsonDocument, BsonValue> write) {
    MongoParticipant table = (MongoParticipant) write.table();
    BsonDocument filter = table.store().commands().filter(write.key(), write.guards());
    RawBsonDocument after = write.after();
    if (after == null) {
      return new Statement(
          table, write.before() == null ? Kind.ABSENT : Kind.DELETE, write.key(), filter, NONE);
    }
    if (write.before() == null) {
      return new Statement(table, Kind.INSERT, write.key(), filter, after);
    }
    Write<BsonValue> update = write.asUpdate();
    return new Statement(
        table,
        Kind.UPDATE,
        write.key(),
        filter,
        update.changesNothing()
            ? Durability.NO_CHANGE
            : table.format().bytesOf(MongoCommands.update(update)));
  }

  /**
   * Returns the statements for a write inside a server transaction. There, an update that changes
   * nothing takes no lock, so such a row is changed and changed back.
   */
  static List<Statement> inTransaction(RowWrite<RawBsonDocument, BsonValue> write) {
    Statement plain = alone(write);
    if (!plain.body.equals(Durability.NO_CHANGE)) {
      return List.of(plain);
    }
    return List.of(
        new Statement(plain.table, Kind.UPDATE, plain.key, plain.filter, LOCK),
        new Statement(plain.table, Kind.UPDATE, plain.key, plain.byKey(), UNLOCK));
  }

  BsonDocument byKey() {
    return table.store().commands().byKey(key);
  }

  WriteModel<RawBsonDocument> model() {
    return switch (kind) {
      case INSERT -> new InsertOneModel<>((RawBsonDocument) body);
      case UPDATE -> new UpdateOneModel<>(filter, body);
      case DELETE -> new DeleteOneModel<>(filter);
      case ABSENT -> throw new IllegalStateException("A check for a missing row is a read");
    };
  }

  /** Sends it as an ordinary conditional write, and returns false if its row has changed. */
  boolean sendAlone() {
    MongoCollection<RawBsonDocument> rows = table.rows();
    MongoErrors errors = table.store().errors();
    return switch (kind) {
      case INSERT -> {
        table.store().insertsInto(rows).insertChecked((RawBsonDocument) body);
        yield true;
      }
      case UPDATE -> errors.write(() -> rows.updateOne(filter, body)).getMatchedCount() == 1;
      case DELETE -> errors.write(() -> rows.deleteOne(filter)).getDeletedCount() == 1;
      case ABSENT ->
          errors.write(() -> rows.updateOne(filter, Durability.NO_CHANGE)).getMatchedCount() == 0;
    };
  }
}
