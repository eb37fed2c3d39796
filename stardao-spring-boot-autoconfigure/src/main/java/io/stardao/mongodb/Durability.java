package io.stardao.mongodb;

import com.mongodb.MongoCommandException;
import com.mongodb.MongoException;
import com.mongodb.ReadConcern;
import com.mongodb.ReadPreference;
import com.mongodb.WriteConcern;
import com.mongodb.client.MongoCollection;
import io.stardao.mongodb.internal.Routed;
import java.util.List;
import org.bson.BsonDocument;
import org.bson.RawBsonDocument;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/**
 * Reads for a write that answers from what it has read. An ordinary read also sees writes that a
 * failover would undo, so the answer could be taken back.
 */
record Durability(MongoCollection<RawBsonDocument> rows, MongoErrors errors) {

  /** An update that changes nothing, since none of ours inserts. */
  static final BsonDocument NO_CHANGE = BsonDocument.parse("{$setOnInsert: {_stardaoNothing: 1}}");

  /** With {@code w=1} the primary's word is enough, and in a transaction the commit waits. */
  boolean isGivenByAnyRead() {
    return asksOnlyThePrimary(rows.getWriteConcern()) || Routed.isInTransaction(rows);
  }

  /**
   * Returns the row that matches, or null. The server answers an update that changes nothing only
   * when all that it saw meets the write concern.
   */
  @Nullable RawBsonDocument find(Bson filter) {
    return errors.read(
        () -> {
          if (isGivenByAnyRead()) {
            return onPrimary(filter);
          }
          try {
            return rows.findOneAndUpdate(filter, NO_CHANGE);
          } catch (MongoCommandException e) {
            if (MongoFailure.of(e) == MongoFailure.TIME_SERIES) {
              // Its rows never change.
              return onPrimary(filter);
            }
            if (MongoFailure.of(e) != MongoFailure.NO_SHARD_KEY) {
              throw e;
            }
            // Before MongoDB 7.1, only a plain update can do without the shard key.
            RawBsonDocument row = onPrimary(filter);
            rows.updateOne(filter, NO_CHANGE);
            return row;
          }
        });
  }

  /** Returns true if a read shows a row, whose insert got no reply, as durable as was asked. */
  boolean hasLanded(RawBsonDocument row) {
    ReadConcern proof = proofOf(rows.getWriteConcern());
    try {
      return proof != null
          && row.decode(BsonFormat.DOCUMENTS)
              .equals(
                  rows.withReadPreference(ReadPreference.primary())
                      .withReadConcern(proof)
                      .find(MongoCommands.byIds(List.of(Query.idOf(row))), BsonDocument.class)
                      .first());
    } catch (MongoException stillAway) {
      return false;
    }
  }

  private @Nullable RawBsonDocument onPrimary(Bson filter) {
    return rows.withReadPreference(ReadPreference.primary()).find(filter).first();
  }

  /**
   * Returns null where no read can prove as much, as for a number of members, tags or the journal.
   */
  private static @Nullable ReadConcern proofOf(WriteConcern concern) {
    Object w = concern.getWObject();
    // Without a w, the server's default holds, which is nearly always the majority.
    if (w == null || w.equals("majority")) {
      return ReadConcern.MAJORITY;
    }
    return asksOnlyThePrimary(concern) ? ReadConcern.LOCAL : null;
  }

  /** Returns true if a write meets the concern as soon as the primary shows it. */
  private static boolean asksOnlyThePrimary(WriteConcern concern) {
    return Integer.valueOf(1).equals(concern.getWObject())
        && !Boolean.TRUE.equals(concern.getJournal());
  }
}
