package io.stardao.mongodb;

import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexModel;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.store.DeclaredIndex;
import io.stardao.model.internal.Property;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.bson.conversions.Bson;
import org.bson.types.ObjectId;
import org.jspecify.annotations.Nullable;

/** Encodes {@code @Indexed}, {@code @Unique} and {@code @ExpiresAt} as MongoDB's indexes. */
final class AnnotatedIndexes {

  /** For the types that have one, the value that no other sorts below. */
  private static final Map<Class<?>, Object> LEAST =
      Map.of(
          UUID.class,
          new UUID(0, 0),
          Integer.class,
          Integer.MIN_VALUE,
          Long.class,
          Long.MIN_VALUE,
          ObjectId.class,
          new ObjectId(new byte[12]));

  /** The numbers of the types that a single value is stored as. */
  private static final List<BsonInt32> SINGLE_TYPES =
      IntStream.of(1, 2, 3, 5, 7, 8, 9, 16, 18, 19).mapToObj(BsonInt32::new).toList();

  private final Schema schema;
  private final BsonFormat format;

  AnnotatedIndexes(Schema schema, BsonFormat format) {
    this.schema = schema;
    this.format = format;
  }

  /** The id breaks ties, so that a page seeks in the index and sorts nothing. */
  IndexModel indexed(DeclaredIndex index) {
    return new IndexModel(keysOf(index), new IndexOptions().name(index.name()));
  }

  /**
   * A partial index keeps absent and null values out. Where the server would ignore its filter, a
   * sparse one does that for an absent value, provided that it has no scope.
   */
  IndexModel unique(DeclaredIndex index, boolean filtersAreIgnored) {
    IndexOptions options = new IndexOptions().unique(true).name(nameOf(index));

    return new IndexModel(
        Indexes.ascending(fieldsOf(index)),
        filtersAreIgnored && canBeSparse(index)
            ? options.sparse(true)
            : options.partialFilterExpression(holding(index)));
  }

  /** For a unique value that every row holds. */
  IndexModel wholeUnique(DeclaredIndex index) {
    return new IndexModel(
        Indexes.ascending(fieldsOf(index)), new IndexOptions().unique(true).name(nameOf(index)));
  }

  /** Returns the filter for the rows that the partial index of a unique value leaves out. */
  Bson lacking(DeclaredIndex unique) {
    return Filters.nor(holding(unique));
  }

  private BsonDocument holding(DeclaredIndex unique) {
    BsonDocument filter = new BsonDocument();
    unique.matched().forEach(part -> filter.put(schema.model().nameOf(part), isPresent(part)));
    return filter;
  }

  IndexModel expiry(Property expiresAt) {
    return new IndexModel(
        Indexes.ascending(schema.model().nameOf(expiresAt)),
        new IndexOptions().expireAfter(0L, TimeUnit.SECONDS));
  }

  static boolean canBeSparse(DeclaredIndex unique) {
    return unique.scope() == null && unique.property().isOptional();
  }

  String nameOf(DeclaredIndex unique) {
    return String.join("_", fieldsOf(unique)) + "_unique";
  }

  /** The scope comes first, where a sharded collection needs its shard key. */
  List<String> fieldsOf(DeclaredIndex unique) {
    return Stream.of(unique.scope(), unique.property())
        .filter(Objects::nonNull)
        .map(schema.model()::nameOf)
        .toList();
  }

  /** Returns the index of {@code @Indexed}, as far as its declaration tells. */
  BsonValue declaredHint(DeclaredIndex index) {
    return index.name() == null ? keysOf(index) : new BsonString(index.name());
  }

  /** The planner uses a partial index only for a query that it can see to imply the filter. */
  BsonDocument equalTo(DeclaredIndex index, Property property, BsonValue value) {
    BsonDocument test = new BsonDocument("$eq", value);
    return index.kind() == DeclaredIndex.Kind.UNIQUE && least(property) == null
        ? test.append("$type", new BsonArray(SINGLE_TYPES))
        : test;
  }

  /** A lower bound is preferred: any equality implies it, so native queries use the index too. */
  private BsonDocument isPresent(Property property) {
    BsonValue least = least(property);
    return least == null
        ? new BsonDocument("$type", new BsonArray(SINGLE_TYPES))
        : new BsonDocument("$gte", least);
  }

  private @Nullable BsonValue least(Property property) {
    if (!schema.model().hasOwnForm(property)) {
      return null;
    }
    boolean objectId = property.type().traits().storedAsObjectId();
    if (!objectId && property.valueClass() == String.class) {
      return new BsonString("");
    }
    Object least = objectId ? "0".repeat(24) : LEAST.get(property.valueClass());
    return least == null ? null : format.encode(schema.model().codecOf(property), least, 1);
  }

  private BsonDocument keysOf(DeclaredIndex index) {
    BsonDocument keys = new BsonDocument();
    index.properties().forEach(part -> keys.put(schema.model().nameOf(part), new BsonInt32(1)));
    return keys.append(BsonFormat.ID, new BsonInt32(1));
  }
}
