package io.stardao.mongodb;

import com.mongodb.client.MongoCollection;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.store.Match;
import io.stardao.dao.internal.store.Participant;
import io.stardao.dao.internal.store.RowWrite;
import io.stardao.mongodb.internal.KnowsClient;
import io.stardao.mongodb.internal.Routed;
import java.util.List;
import org.bson.BsonValue;
import org.bson.RawBsonDocument;
import org.jspecify.annotations.Nullable;

/**
 * A collection as a part of a transaction.
 *
 * @param rows the collection, which stays with its tenant
 */
record MongoParticipant(
    Schema schema,
    BsonFormat format,
    MongoStore store,
    MongoCollection<RawBsonDocument> rows,
    Client client)
    implements Participant<RawBsonDocument, BsonValue> {

  /** A collection does not tell its client, but each client wraps the codecs for itself. */
  static final class Client {
    private final Object codecs;

    Client(MongoCollection<?> asGiven) {
      this.codecs =
          asGiven instanceof KnowsClient known
              ? known.currentDatabase().getCodecRegistry()
              : asGiven.getCodecRegistry();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Client that && codecs == that.codecs;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(codecs);
    }
  }

  @Override
  public Object name() {
    return rows.getNamespace();
  }

  @Override
  public @Nullable RawBsonDocument holderOf(Match<BsonValue> match) {
    return store.lookup(match).latest();
  }

  @Override
  public void check(RawBsonDocument row) {
    if (row.getByteBuffer().remaining() > BsonFormat.MAX_BYTES) {
      throw MongoErrors.tooLarge(null);
    }
    store.table().guardUniqueValues();
  }

  @Override
  public boolean joinsHost() {
    return Routed.isInTransaction(rows);
  }

  @Override
  public boolean commit(List<RowWrite<RawBsonDocument, BsonValue>> writes) {
    List<RowWrite<RawBsonDocument, BsonValue>> net = RowWrite.net(writes);
    long joining = net.stream().filter(write -> write.table().joinsHost()).count();
    if (joining == 0) {
      return net.size() == 1
          ? Statement.alone(net.get(0)).sendAlone()
          : new MongoCommit(writes).inOwnTransaction();
    }
    if (joining < net.size()) {
      throw new IllegalStateException(
          "Only some DAOs of this transaction can join the Spring transaction around it, so nothing was written. Take every collection from the starter's MongoDatabase bean, for one tenant");
    }
    return new MongoCommit(writes).inHostTransaction();
  }
}
