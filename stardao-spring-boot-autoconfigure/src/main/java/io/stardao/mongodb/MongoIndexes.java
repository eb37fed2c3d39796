package io.stardao.mongodb;

import com.mongodb.MongoException;
import com.mongodb.ReadPreference;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.IndexModel;
import com.mongodb.client.model.IndexOptions;
import io.stardao.dao.internal.Schema;
import io.stardao.exception.TableSetupException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.bson.BsonBoolean;
import org.bson.BsonDocument;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.bson.Document;
import org.bson.conversions.Bson;

/** The indexes that a DAO declares, beside those that its collection has. */
final class MongoIndexes {
  private static final String ID_INDEX = "_id_";
  private static final Pattern DEFAULT_NAME_PART = Pattern.compile("\\G(.+?)_-?1(?:_|$)");

  private final Schema schema;
  private final MongoCollection<Document> collection;
  private final Supplier<List<IndexModel>> declared;

  MongoIndexes(
      Schema schema, MongoCollection<Document> collection, Supplier<List<IndexModel>> declared) {
    this.schema = schema;
    this.collection = collection;
    this.declared = declared;
  }

  /** Returns the server's descriptions, of which a collection that does not exist has none. */
  List<BsonDocument> existing() {
    return collection
        .withReadPreference(ReadPreference.primary())
        .listIndexes(BsonDocument.class)
        .into(new ArrayList<>());
  }

  /**
   * Returns the declared indexes that are not among {@code existing}.
   *
   * @throws TableSetupException if one exists with another definition
   */
  List<IndexModel> missingFrom(List<BsonDocument> existing) {
    List<IndexModel> missing = new ArrayList<>();
    for (IndexModel index : declared.get()) {
      List<BsonDocument> candidates =
          existing.stream()
              .filter(
                  other ->
                      nameOf(index).equals(other.getString("name").getValue())
                          || (index.getOptions().getName() == null && hasKeysOf(index, other)))
              .toList();
      if (candidates.isEmpty()) {
        missing.add(index);
      } else if (candidates.stream()
          .noneMatch(other -> hasKeysOf(index, other) && hasOptionsOf(index.getOptions(), other))) {
        throw new TableSetupException(
            TableSetupException.Reason.CONFLICT,
            collection.getNamespace().getCollectionName(),
            "index "
                + nameOf(index)
                + " is declared differently from the existing "
                + candidates.get(0).toJson(),
            null);
      }
    }
    return missing;
  }

  /** Returns the stored paths that an index covers. */
  List<String> fieldsOf(String indexName) {
    if (indexName.equals(ID_INDEX)) {
      return schema.keyNames();
    }
    for (IndexModel index : declared.get()) {
      if (nameOf(index).equals(indexName)) {
        return List.copyOf(render(index.getKeys()).keySet());
      }
    }
    try {
      for (BsonDocument index : existing()) {
        if (index.getString("name").getValue().equals(indexName)) {
          return List.copyOf(index.getDocument("key").keySet());
        }
      }
      return List.of();
    } catch (MongoException deniedOrInTransaction) {
      return DEFAULT_NAME_PART.matcher(indexName).results().map(part -> part.group(1)).toList();
    }
  }

  String nameOf(IndexModel index) {
    String name = index.getOptions().getName();
    return name != null ? name : spell(render(index.getKeys()));
  }

  private boolean hasKeysOf(IndexModel index, BsonDocument existing) {
    BsonDocument keys = render(index.getKeys());
    BsonDocument weights = existing.getDocument("weights", null);
    if (weights == null) {
      return spell(keys).equals(spell(existing.getDocument("key")));
    }
    // The server lists a text index's fields as weights, in place of its keys.
    List<String> text =
        keys.keySet().stream()
            .filter(field -> new BsonString("text").equals(keys.get(field)))
            .toList();
    return !text.isEmpty()
        && weights.keySet().containsAll(text)
        && (index.getOptions().getWeights() != null || weights.size() == text.size());
  }

  private boolean hasOptionsOf(IndexOptions options, BsonDocument existing) {
    Long expiry =
        existing.isNumber("expireAfterSeconds")
            ? existing.getNumber("expireAfterSeconds").longValue()
            : null;
    Bson filter = options.getPartialFilterExpression();
    BsonValue existingFilter = existing.get("partialFilterExpression");
    return options.isUnique() == isSet(existing, "unique")
        && options.isSparse() == isSet(existing, "sparse")
        && (expiry == null || expiry.equals(options.getExpireAfter(TimeUnit.SECONDS)))
        && (existingFilter == null || (filter != null && render(filter).equals(existingFilter)));
  }

  /** Returns true if the index has options that only the server can compare with certainty. */
  static boolean hasFineOptions(IndexModel index) {
    IndexOptions options = index.getOptions();
    return options.getExpireAfter(TimeUnit.SECONDS) != null
        || options.getPartialFilterExpression() != null
        || options.getCollation() != null;
  }

  List<IndexModel> declared() {
    return declared.get();
  }

  private static boolean isSet(BsonDocument index, String option) {
    BsonValue flag = index.get(option, BsonBoolean.FALSE);
    return flag.isNumber() ? flag.asNumber().intValue() != 0 : flag.equals(BsonBoolean.TRUE);
  }

  /** Returns the name that the driver gives an index with these keys. */
  private static String spell(BsonDocument keys) {
    return keys.entrySet().stream()
        .map(
            key ->
                key.getKey()
                    + "_"
                    + (key.getValue().isString()
                        ? key.getValue().asString().getValue().replace(' ', '_')
                        : key.getValue().asNumber().intValue()))
        .collect(Collectors.joining("_"));
  }

  private BsonDocument render(Bson bson) {
    return bson.toBsonDocument(BsonDocument.class, collection.getCodecRegistry());
  }
}
