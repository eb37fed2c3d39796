package io.stardao.mongodb;

import static java.util.Objects.requireNonNull;

import com.mongodb.MongoCommandException;
import com.mongodb.ReadConcern;
import com.mongodb.ReadPreference;
import com.mongodb.client.MongoCollection;
import io.stardao.mongodb.internal.Routed;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonString;
import org.bson.conversions.Bson;

/**
 * What kind of collection a DAO has. A DAO is given no database to ask, so this is worked out from
 * the collection's indexes. It is learned at set-up or when first needed, and then remembered.
 */
final class Catalog {
  private static final BsonDocument STATISTICS = BsonDocument.parse("{$collStats: {count: {}}}");
  private static final BsonDocument SHARDING =
      BsonDocument.parse(
          "{$lookup: {from: {db: 'config', coll: 'collections'}, localField: 'ns', foreignField: '_id', as: 'sharding'}}");

  enum Kind {
    MISSING,
    /** Text is compared byte by byte. */
    PLAIN,
    /** It has a default collation, which may take different texts as equal. */
    COLLATED,
    TIME_SERIES,
    VIEW,
    /** The user may not list its indexes. */
    UNKNOWN;

    boolean mayHaveCollation() {
      return this != PLAIN && this != MISSING;
    }
  }

  private final MongoCollection<?> collection;
  private final PerTenant<AtomicReference<Kind>> known;

  Catalog(MongoCollection<?> collection) {
    // What the server says about a collection must not be read with a model's codecs.
    this.collection = collection.withCodecRegistry(Bson.DEFAULT_CODEC_REGISTRY);
    this.known = new PerTenant<>(collection, () -> new AtomicReference<>(Kind.MISSING));
  }

  /** Returns the server's descriptions, of which a collection that does not exist has none. */
  List<IndexSpec> indexes() {
    List<BsonDocument> listed;
    try {
      listed = Routed.current(collection).listIndexes(BsonDocument.class).into(new ArrayList<>());
    } catch (MongoCommandException e) {
      switch (MongoFailure.of(e)) {
        case VIEW -> known.get().set(Kind.VIEW);
        case DENIED -> known.get().set(Kind.UNKNOWN);
        default -> {}
      }
      throw e;
    }
    // mongo-java-server also lists a later definition under an old name, though it ignores it.
    Set<String> names = new HashSet<>();
    List<IndexSpec> indexes =
        listed.stream().map(IndexSpec::new).filter(index -> names.add(index.name())).toList();
    if (!indexes.isEmpty()) {
      known.get().set(kindWith(indexes));
    }
    return indexes;
  }

  /** A missing collection is asked about again each time, since anybody may create it. */
  Kind kind() {
    AtomicReference<Kind> kind = known.get();
    try {
      if (kind.get() == Kind.MISSING && indexes().isEmpty() && keepsBuckets()) {
        kind.set(Kind.TIME_SERIES);
      }
    } catch (MongoCommandException e) {
      if (kind.get() == Kind.MISSING) {
        throw e;
      }
    }
    return requireNonNull(kind.get());
  }

  void forget() {
    known.get().set(Kind.MISSING);
  }

  /** Returns the shard key, unless there is none or the user may not read it. */
  Optional<BsonDocument> shardKey() {
    return statistics(List.of(STATISTICS, SHARDING))
        .flatMap(found -> found.getArray("sharding", new BsonArray()).stream().findFirst())
        .filter(sharding -> !BsonFlags.isSet(sharding.asDocument().get("unsplittable")))
        .map(sharding -> sharding.asDocument().getDocument("key"));
  }

  /** The index of the id has the collection's collation. Only a time series has no such index. */
  private static Kind kindWith(List<IndexSpec> indexes) {
    List<IndexSpec> ofId =
        indexes.stream()
            .filter(index -> index.name().equals(MongoIndexes.ID_INDEX) || index.is("clustered"))
            .toList();
    if (ofId.isEmpty()) {
      return Kind.TIME_SERIES;
    }
    return ofId.get(0).has(IndexSpec.COLLATION) ? Kind.COLLATED : Kind.PLAIN;
  }

  /** A time series without indexes lists as a missing collection does. */
  private boolean keepsBuckets() {
    return statistics(List.of(STATISTICS))
        .filter(
            found ->
                found.get("ns") instanceof BsonString ns
                    && ns.getValue().contains(".system.buckets."))
        .isPresent();
  }

  private Optional<BsonDocument> statistics(List<BsonDocument> pipeline) {
    try {
      return Optional.ofNullable(
          Routed.current(collection)
              .withReadPreference(ReadPreference.primary())
              .withReadConcern(ReadConcern.LOCAL)
              .aggregate(pipeline, BsonDocument.class)
              .first());
    } catch (MongoCommandException e) {
      if (MongoFailure.of(e).isOutage()) {
        throw e;
      }
      // The collection is missing, the user may not ask, or this server keeps no statistics.
      return Optional.empty();
    }
  }
}
