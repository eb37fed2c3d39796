package io.stardao.mongodb;

import com.mongodb.MongoException;
import com.mongodb.MongoNamespace;
import com.mongodb.WriteError;
import com.mongodb.client.MongoDatabase;
import io.stardao.exception.DataException;
import java.util.List;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonMaximumSizeExceededException;
import org.bson.BsonString;

/**
 * Commits on the library's embedded server. That has no sessions, but a command of its own, which
 * runs the statements in turn and takes all back if one fails.
 */
record EmbeddedCommit(List<Statement> statements) {
  private static final int COMMAND_NOT_FOUND = 59;

  /** Returns false, with nothing written, if a row has changed. */
  boolean sendTo(MongoDatabase database) {
    BsonDocument request =
        new BsonDocument(
            "stardaoCommit",
            new BsonArray(statements.stream().map(EmbeddedCommit::stepOf).toList()));
    BsonDocument reply;
    try {
      reply = database.runCommand(request, BsonDocument.class);
    } catch (BsonMaximumSizeExceededException e) {
      throw new DataException(
          "The transaction is past the embedded server's limit of 16 MB. Nothing was written. Split it into smaller ones",
          e);
    } catch (MongoException e) {
      throw e.getCode() == COMMAND_NOT_FOUND
          ? MongoCommit.noReplicaSet(e)
          : statements.get(0).table().store().errors().translate(e, true);
    }
    if (reply.containsKey("error")) {
      BsonDocument error = reply.getDocument("error");
      WriteError refusal =
          new WriteError(
              error.getNumber("code").intValue(),
              error.getString("errmsg").getValue(),
              new BsonDocument());
      throw statements
          .get(reply.getNumber("failed").intValue())
          .table()
          .store()
          .errors()
          .translate(refusal, new MongoException(refusal.getCode(), refusal.getMessage()));
    }
    return !reply.containsKey("failed");
  }

  private static BsonDocument stepOf(Statement statement) {
    MongoNamespace namespace = statement.table().rows().getNamespace();
    return new BsonDocument("database", new BsonString(namespace.getDatabaseName()))
        .append("collection", new BsonString(namespace.getCollectionName()))
        .append("kind", new BsonString(statement.kind().name()))
        .append("key", statement.byKey())
        .append("filter", statement.filter())
        .append("body", statement.body());
  }
}
