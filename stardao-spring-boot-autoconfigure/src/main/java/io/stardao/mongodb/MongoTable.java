package io.stardao.mongodb;

import com.mongodb.ErrorCategory;
import com.mongodb.MongoCommandException;
import com.mongodb.MongoException;
import com.mongodb.MongoExecutionTimeoutException;
import com.mongodb.MongoSecurityException;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.CreateIndexOptions;
import com.mongodb.client.model.IndexModel;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Store;
import io.stardao.exception.TableSetupException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.bson.BsonDocument;
import org.bson.Document;
import org.jspecify.annotations.Nullable;

/** Sets up, checks and drops a collection. */
record MongoTable(
    Schema schema, MongoCollection<Document> collection, MongoIndexes indexes, MongoErrors errors)
    implements Store.Table {
  /** Unauthorized, AuthenticationFailed, and Atlas's own refusal. */
  private static final Set<Integer> DENIED = Set.of(13, 18, 8000);

  /**
   * CannotCreateIndex, IndexAlreadyExists, IndexOptionsConflict, IndexKeySpecsConflict,
   * DuplicateKey.
   */
  private static final Set<Integer> CONFLICTING = Set.of(67, 68, 85, 86, 11000);

  private static final int NAMESPACE_EXISTS = 48;

  @Override
  public void init() {
    run(
        () -> {
          List<BsonDocument> existing = indexes.existing();
          List<IndexModel> missing = indexes.missingFrom(existing);
          // Creating an index that exists changes nothing, and makes the server compare the two.
          List<IndexModel> toSend =
              indexes.declared().stream()
                  .filter(
                      index ->
                          MongoIndexes.hasFineOptions(index)
                              || missing.stream()
                                  .map(indexes::nameOf)
                                  .anyMatch(indexes.nameOf(index)::equals))
                  .toList();
          if (!toSend.isEmpty()) {
            create(toSend);
          } else if (existing.isEmpty()) {
            // A DAO is given no database to call createCollection on, but this creates it too.
            create(
                List.of(
                    new IndexModel(
                        Indexes.ascending(BsonFormat.ID), new IndexOptions().name("_id_"))));
          }
        });
  }

  private void create(List<IndexModel> models) {
    CreateIndexOptions options =
        new CreateIndexOptions()
            .maxTime(schema.context().getTableInitTimeout().toMillis(), TimeUnit.MILLISECONDS);
    try {
      collection.createIndexes(models, options);
    } catch (MongoCommandException e) {
      if (e.getCode() != NAMESPACE_EXISTS) {
        throw e;
      }
      // Another instance created the collection in the same moment.
      collection.createIndexes(models, options);
    }
  }

  @Override
  public void verify() {
    run(
        () -> {
          List<BsonDocument> existing = indexes.existing();
          List<String> missing =
              indexes.missingFrom(existing).stream().map(indexes::nameOf).toList();
          if (existing.isEmpty() || !missing.isEmpty()) {
            throw failure(
                TableSetupException.Reason.MISSING,
                existing.isEmpty() ? "it does not exist" : "it lacks the indexes " + missing,
                null);
          }
        });
  }

  @Override
  public void drop() {
    run(collection::drop);
  }

  private void run(Runnable action) {
    try {
      action.run();
    } catch (MongoException e) {
      if (e instanceof MongoSecurityException || DENIED.contains(e.getCode())) {
        throw failure(TableSetupException.Reason.DENIED, "MongoDB denied access to it", e);
      }
      if (e instanceof MongoExecutionTimeoutException) {
        throw failure(
            TableSetupException.Reason.TIMED_OUT,
            "its indexes were not built within " + schema.context().getTableInitTimeout(),
            e);
      }
      if (CONFLICTING.contains(e.getCode())) {
        throw failure(
            TableSetupException.Reason.CONFLICT,
            ErrorCategory.fromErrorCode(e.getCode()) == ErrorCategory.DUPLICATE_KEY
                ? "its rows hold duplicates that a new unique index forbids"
                : "an index conflicts with an existing one: " + e.getMessage(),
            e);
      }
      throw errors.translate(e, false);
    }
  }

  private TableSetupException failure(
      TableSetupException.Reason reason, String problem, @Nullable Throwable cause) {
    return new TableSetupException(
        reason, collection.getNamespace().getCollectionName(), problem, cause);
  }
}
