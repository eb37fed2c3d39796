package io.stardao.mongodb;

import com.mongodb.MongoCommandException;
import com.mongodb.MongoException;
import com.mongodb.MongoExecutionTimeoutException;
import com.mongodb.MongoOperationTimeoutException;
import com.mongodb.ReadPreference;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.IndexModel;
import com.mongodb.client.model.Projections;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.store.DeclaredIndex;
import io.stardao.model.internal.Property;
import io.stardao.mongodb.internal.Routed;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.bson.Document;
import org.bson.RawBsonDocument;

/** The indexes that a DAO declares, beside those that its collection has. */
final class MongoIndexes {
  static final String ID_INDEX = "_id_";

  private static final Pattern DEFAULT_NAME_PART = Pattern.compile("\\G(.+?)_-?1(?:_|$)");

  private final Schema schema;
  private final MongoCollection<Document> collection;
  private final Catalog catalog;
  private final AnnotatedIndexes annotated;
  private final Supplier<List<IndexModel>> declared;

  MongoIndexes(
      Schema schema,
      MongoCollection<Document> collection,
      Catalog catalog,
      AnnotatedIndexes annotated,
      Supplier<List<IndexModel>> declared) {
    this.schema = schema;
    this.collection = collection;
    this.catalog = catalog;
    this.annotated = annotated;
    this.declared = declared;
  }

  /** Returns the server's descriptions, of which a collection that does not exist has none. */
  List<IndexSpec> existing() {
    return catalog.indexes();
  }

  IndexComparison compareWith(List<IndexSpec> existing) {
    IndexComparison comparison =
        new IndexComparison(schema, collection.getCodecRegistry(), existing);
    declared.get().forEach(comparison::addNative);
    comparison.addUnique(annotated);
    comparison.addIndexed(annotated);
    return comparison;
  }

  /** Compares only what {@code @Unique} declares. */
  IndexComparison compareUniqueWith(List<IndexSpec> existing) {
    IndexComparison comparison =
        new IndexComparison(schema, collection.getCodecRegistry(), existing);
    comparison.addUnique(annotated);
    return comparison;
  }

  /**
   * Returns the missing indexes. That of a required {@code @Unique} value needs no filter, which
   * would keep native sorts and most native queries from using it.
   */
  List<IndexModel> toCreate(IndexComparison found) {
    return found.missing().stream()
        .map(
            model -> {
              DeclaredIndex unique = found.uniqueBehind(model);
              return unique != null && isInEveryRow(unique) ? annotated.wholeUnique(unique) : model;
            })
        .toList();
  }

  /** Rows from before a property was added lack it, and must not collide. */
  private boolean isInEveryRow(DeclaredIndex unique) {
    if (unique.matched().stream().anyMatch(Property::isOptional)) {
      return false;
    }
    try {
      return Routed.current(collection)
              .withReadPreference(ReadPreference.primary())
              .find(annotated.lacking(unique), RawBsonDocument.class)
              .projection(Projections.include(BsonFormat.ID))
              .first()
          == null;
    } catch (MongoCommandException
        | MongoExecutionTimeoutException
        | MongoOperationTimeoutException deniedOrTooLarge) {
      // The partial index is right either way.
      return false;
    }
  }

  IndexSpec specOf(IndexModel index) {
    return IndexSpec.of(index, collection.getCodecRegistry());
  }

  /** Returns the stored paths to blame for a duplicate in an index. A scope is not to blame. */
  List<String> fieldsOf(String indexName) {
    if (indexName.equals(ID_INDEX)) {
      return schema.keyNames();
    }
    List<DeclaredIndex> unique = schema.indexes().unique();
    List<String> fields =
        unique.stream()
            .filter(index -> annotated.nameOf(index).equals(indexName))
            .findFirst()
            .map(annotated::fieldsOf)
            .orElseGet(() -> fieldsOfNative(indexName));
    return unique.stream()
        .filter(index -> Set.copyOf(annotated.fieldsOf(index)).equals(Set.copyOf(fields)))
        .findFirst()
        .map(index -> List.of(schema.model().nameOf(index.property())))
        .orElse(fields);
  }

  private List<String> fieldsOfNative(String indexName) {
    Predicate<IndexSpec> named = index -> index.name().equals(indexName);
    try {
      return declared.get().stream()
          .map(this::specOf)
          .filter(named)
          .findFirst()
          .or(() -> existing().stream().filter(named).findFirst())
          .map(IndexSpec::fields)
          .orElse(List.of());
    } catch (MongoException deniedOrInTransaction) {
      return DEFAULT_NAME_PART.matcher(indexName).results().map(part -> part.group(1)).toList();
    }
  }
}
