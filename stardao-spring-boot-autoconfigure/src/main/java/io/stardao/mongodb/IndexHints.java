package io.stardao.mongodb;

import com.mongodb.MongoCommandException;
import com.mongodb.client.MongoCollection;
import io.stardao.dao.internal.store.DeclaredIndex;
import io.stardao.exception.TableSetupException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.bson.Document;
import org.jspecify.annotations.Nullable;

/**
 * Names the index that a look-up must use, so that it fails rather than scans. Its keys do not
 * identify it, since a partial or collated index may have the same, and an adopted one may have any
 * name. So the name comes from set-up or, where that has not run, from one listing.
 */
final class IndexHints {
  private static final BsonDocument BY_ID = new BsonDocument(BsonFormat.ID, new BsonInt32(1));

  private final MongoCollection<Document> collection;
  private final PerTenant<Map<DeclaredIndex, BsonValue>> known;
  private final AnnotatedIndexes annotated;
  private final MongoIndexes indexes;
  private final MongoErrors errors;

  IndexHints(
      MongoCollection<Document> collection,
      AnnotatedIndexes annotated,
      MongoIndexes indexes,
      MongoErrors errors) {
    this.collection = collection;
    this.known = new PerTenant<>(collection, ConcurrentHashMap::new);
    this.annotated = annotated;
    this.indexes = indexes;
    this.errors = errors;
  }

  /** Returns null for a unique value, which an index of any name may hold. */
  @Nullable BsonValue of(DeclaredIndex index) {
    if (index.kind() != DeclaredIndex.Kind.INDEXED) {
      return index.kind() == DeclaredIndex.Kind.KEY ? BY_ID : null;
    }
    BsonValue hint = known.get().get(index);
    if (hint == null) {
      hint = errors.read(() -> find(index));
      known.get().put(index, hint);
    }
    return hint;
  }

  void remember(IndexComparison found) {
    found.lookupIndexes().forEach((index, name) -> known.get().put(index, new BsonString(name)));
  }

  /** Returns what makes the current tenant's next look-up ask for the name again. */
  Runnable forgetting(DeclaredIndex index) {
    Map<DeclaredIndex, BsonValue> hints = known.get();
    return () -> hints.remove(index);
  }

  private BsonValue find(DeclaredIndex index) {
    IndexComparison found;
    try {
      found = indexes.compareWith(indexes.existing());
    } catch (MongoCommandException e) {
      if (MongoFailure.of(e) != MongoFailure.DENIED && MongoFailure.of(e) != MongoFailure.VIEW) {
        throw e;
      }
      return annotated.declaredHint(index);
    }
    String name = found.lookupIndexes().get(index);
    if (name == null) {
      throw new TableSetupException(
          TableSetupException.Reason.CONFLICT,
          collection.getNamespace().getCollectionName(),
          String.join("; ", found.conflicts()),
          null);
    }
    return new BsonString(name);
  }
}
