package io.stardao.mongodb;

import com.mongodb.MongoBulkWriteException;
import com.mongodb.MongoException;
import com.mongodb.MongoExecutionTimeoutException;
import com.mongodb.MongoServerException;
import com.mongodb.MongoTimeoutException;
import com.mongodb.MongoWriteConcernException;
import com.mongodb.ReadConcern;
import com.mongodb.ReadPreference;
import com.mongodb.TransactionOptions;
import com.mongodb.WriteConcern;
import com.mongodb.bulk.BulkWriteResult;
import com.mongodb.client.ClientSession;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.WriteModel;
import io.stardao.dao.internal.Backoff;
import io.stardao.dao.internal.store.RowWrite;
import io.stardao.exception.DataException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.mongodb.internal.KnowsClient;
import io.stardao.mongodb.internal.Routed;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bson.BsonMaximumSizeExceededException;
import org.bson.BsonValue;
import org.bson.RawBsonDocument;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/** Commits the writes of several rows in one short server transaction. */
final class MongoCommit {
  private static final int WRITE_CONFLICT = 112;
  private static final int ILLEGAL_OPERATION = 20;

  /** The statements of each command, which are of one kind and for one collection. */
  private final List<List<Statement>> commands = new ArrayList<>();

  private final List<MongoParticipant> tables;

  /** Of the collection that was sent to last, which an error is about. */
  private MongoErrors errors;

  MongoCommit(List<RowWrite<RawBsonDocument, BsonValue>> writes) {
    Map<Object, List<RowWrite<RawBsonDocument, BsonValue>>> byTable = new LinkedHashMap<>();
    writes.forEach(
        write ->
            byTable.computeIfAbsent(write.table().name(), absent -> new ArrayList<>()).add(write));
    byTable.values().forEach(this::addCommands);
    this.tables = commands.stream().map(command -> command.get(0).table()).toList();
    this.errors = tables.get(0).store().errors();
  }

  private void addCommands(List<RowWrite<RawBsonDocument, BsonValue>> writes) {
    List<Statement> statements = new ArrayList<>();
    writes.forEach(write -> statements.addAll(Statement.inTransaction(write)));
    if (RowWrite.net(writes).size() == writes.size()) {
      statements.sort(Comparator.comparing(Statement::kind));
    }
    Statement.Kind last = null;
    for (Statement statement : statements) {
      if (statement.kind() != last) {
        commands.add(new ArrayList<>());
        last = statement.kind();
      }
      commands.get(commands.size() - 1).add(statement);
    }
  }

  /** Returns false if a row has changed. The host must then roll back what was sent before it. */
  boolean inHostTransaction() {
    try {
      return send(null);
    } catch (MongoException e) {
      throw unwritten(e);
    }
  }

  /**
   * Returns false, with nothing written, if a row has changed. After any other failure that the
   * server has undone, the same writes are sent again.
   */
  boolean inOwnTransaction() {
    KnowsClient client = client();
    for (int attempt = 1; ; attempt++) {
      // Closing the session aborts what is not committed.
      try (ClientSession session = client.startSession()) {
        session.startTransaction(options());
        return send(session) && commit(session);
      } catch (MongoException e) {
        if (MongoFailure.lacksSessions(e)) {
          return new EmbeddedCommit(commands.stream().flatMap(List::stream).toList())
              .sendTo(client.currentDatabase());
        }
        if (e.getCode() == WRITE_CONFLICT) {
          return false;
        }
        if (!mayPass(e) || !Backoff.THROTTLING.pauseAfter(attempt)) {
          throw isStandalone(e) ? noReplicaSet(e) : unwritten(e);
        }
      }
    }
  }

  /** {@code session} is null where the collections join the host's by themselves. */
  private boolean send(@Nullable ClientSession session) {
    for (List<Statement> command : commands) {
      MongoParticipant table = command.get(0).table();
      errors = table.store().errors();
      MongoCollection<RawBsonDocument> rows =
          session == null ? table.rows() : Routed.current(table.rows());
      if (command.get(0).kind() == Statement.Kind.ABSENT) {
        Bson any = Filters.or(command.stream().<Bson>map(Statement::filter).toList());
        if ((session == null ? rows.find(any) : rows.find(session, any)).first() != null) {
          return false;
        }
        continue;
      }
      List<WriteModel<RawBsonDocument>> models = command.stream().map(Statement::model).toList();
      BulkWriteResult result;
      try {
        result = session == null ? rows.bulkWrite(models) : rows.bulkWrite(session, models);
      } catch (BsonMaximumSizeExceededException e) {
        throw MongoErrors.tooLarge(e);
      }
      if (result.getInsertedCount() + result.getMatchedCount() + result.getDeletedCount()
          < models.size()) {
        return false;
      }
    }
    return true;
  }

  /** Asks again while the outcome is unknown. The server applies a commit only once. */
  private boolean commit(ClientSession session) {
    for (int attempt = 1; ; attempt++) {
      try {
        session.commitTransaction();
        return true;
      } catch (MongoException e) {
        if (e instanceof MongoServerException
            && e.hasErrorLabel(MongoException.TRANSIENT_TRANSACTION_ERROR_LABEL)) {
          // The server knows that it has aborted.
          throw e;
        }
        if (!e.hasErrorLabel(MongoException.UNKNOWN_TRANSACTION_COMMIT_RESULT_LABEL)) {
          DataException failure = errors.translate(e, true);
          throw attempt == 1 ? failure : new DataUnavailableException(true, e);
        }
        if (hasWaitedItsTime(e) || !pauseInDoubt(attempt)) {
          throw new DataUnavailableException(true, e);
        }
      }
    }
  }

  private static boolean pauseInDoubt(int attempt) {
    try {
      return Backoff.THROTTLING.pauseAfter(attempt);
    } catch (DataUnavailableException interrupted) {
      return false;
    }
  }

  private static boolean mayPass(MongoException e) {
    return !hasWaitedItsTime(e)
        && (e.hasErrorLabel(MongoException.TRANSIENT_TRANSACTION_ERROR_LABEL)
            || MongoFailure.of(e).isWorthResending(false));
  }

  /** The client's own limit has passed, which more attempts would multiply. */
  private static boolean hasWaitedItsTime(MongoException e) {
    return e instanceof MongoTimeoutException
        || e instanceof MongoExecutionTimeoutException
        || e instanceof MongoWriteConcernException;
  }

  /** Translates a failure before the commit, or one after which the server has aborted. */
  private DataException unwritten(MongoException e) {
    DataException failure =
        e instanceof MongoBulkWriteException bulk && !bulk.getWriteErrors().isEmpty()
            ? errors.translate(bulk.getWriteErrors().get(0), e)
            : errors.translate(e, true);
    boolean outage =
        failure instanceof DataUnavailableException
            || (e.hasErrorLabel(MongoException.TRANSIENT_TRANSACTION_ERROR_LABEL)
                && e.getCode() != WRITE_CONFLICT);
    return outage ? new DataUnavailableException(false, e) : failure;
  }

  /** Only the commit has a write concern. Where the collections differ, the majority's is safe. */
  private TransactionOptions options() {
    List<WriteConcern> concerns =
        tables.stream().map(table -> table.rows().getWriteConcern()).distinct().toList();
    return TransactionOptions.builder()
        .readPreference(ReadPreference.primary())
        .readConcern(ReadConcern.LOCAL)
        .writeConcern(concerns.size() == 1 ? concerns.get(0) : WriteConcern.MAJORITY)
        .build();
  }

  private KnowsClient client() {
    for (MongoParticipant table : tables) {
      if (table.rows() instanceof KnowsClient client) {
        return client;
      }
    }
    throw new IllegalStateException(
        "A transaction that writes several rows needs the MongoClient, and the collection of "
            + tables.get(0).schema().modelClass().getSimpleName()
            + " does not know its own. Nothing was written. Take the collection from the starter's MongoDatabase bean, or from MongoDatabases.of(client, name)");
  }

  /**
   * The driver words the server's refusal as one of retryable writes, and keeps it as the cause.
   */
  private static boolean isStandalone(MongoException e) {
    MongoException refusal = e.getCause() instanceof MongoException cause ? cause : e;
    return refusal.getCode() == ILLEGAL_OPERATION
        && String.valueOf(refusal.getMessage()).contains("Transaction numbers");
  }

  static IllegalStateException noReplicaSet(MongoException cause) {
    return new IllegalStateException(
        "This MongoDB server is no replica set, so it cannot commit several rows together. Nothing was written. Start mongod with --replSet and run rs.initiate(): one member is enough",
        cause);
  }
}
