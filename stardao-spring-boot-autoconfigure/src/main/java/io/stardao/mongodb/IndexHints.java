package io.stardao.mongodb;

import com.mongodb.MongoCommandException;
import com.mongodb.client.MongoCollection;
import io.stardao.dao.internal.store.DeclaredIndex;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.bson.Document;
import org.jspecify.annotations.Nullable;

/**
 * Names the index that a look-up must use. {@code @Indexed(name)} may be meant for another store,
 * while here its keys are indexed under another name, and MongoDB allows no second such index.
 */
final class IndexHints {
  private static final int UNAUTHORIZED = 13;

  private final PerTenant<Map<String, BsonValue>> settled;
  private final AnnotatedIndexes annotated;
  private final MongoIndexes indexes;
  private final MongoErrors errors;

  IndexHints(
      MongoCollection<Document> collection,
      AnnotatedIndexes annotated,
      MongoIndexes indexes,
      MongoErrors errors) {
    this.settled = new PerTenant<>(collection, ConcurrentHashMap::new);
    this.annotated = annotated;
    this.indexes = indexes;
    this.errors = errors;
  }

  /** Lists the indexes for a named one, until it has been found. */
  @Nullable BsonValue of(DeclaredIndex index) {
    BsonValue declared = annotated.hintFor(index);
    if (declared == null || !declared.isString()) {
      return declared;
    }
    String name = declared.asString().getValue();
    Map<String, BsonValue> hints = settled.get();
    if (!hints.containsKey(name)) {
      errors.read(() -> find(index, name)).ifPresent(hint -> hints.put(name, hint));
    }
    return hints.getOrDefault(name, declared);
  }

  private Optional<BsonValue> find(DeclaredIndex index, String name) {
    Optional<BsonValue> byName = Optional.of(new BsonString(name));
    List<IndexSpec> existing;
    try {
      existing = indexes.existing();
    } catch (MongoCommandException e) {
      if (e.getCode() != UNAUTHORIZED) {
        throw e;
      }
      // The server still refuses the look-up if no index has that name.
      return byName;
    }
    if (existing.stream().anyMatch(other -> other.name().equals(name))) {
      return byName;
    }
    IndexSpec declared = indexes.specOf(annotated.indexed(index));
    return existing.stream().anyMatch(other -> !declared.differencesIn(other, null).contains("key"))
        ? Optional.of(annotated.keysOf(index))
        : Optional.empty();
  }
}
