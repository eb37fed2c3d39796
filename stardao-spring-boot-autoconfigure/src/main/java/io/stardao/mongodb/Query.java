package io.stardao.mongodb;

import static java.util.Objects.requireNonNull;

import com.mongodb.client.FindIterable;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import io.stardao.dao.internal.store.Owner;
import java.util.function.Function;
import org.bson.BsonValue;
import org.bson.RawBsonDocument;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/**
 * What to find.
 *
 * @param hint the name or the keys of the index that must be used, or null to let the server choose
 */
record Query(
    Bson filter, @Nullable Bson sort, @Nullable Bson projection, @Nullable BsonValue hint) {

  static final Query ALL = new Query(Filters.empty(), null, null);

  Query(Bson filter, @Nullable Bson sort, @Nullable Bson projection) {
    this(filter, sort, projection, null);
  }

  Query and(Bson also) {
    Bson both = filter.equals(ALL.filter) ? also : Filters.and(filter, also);
    return new Query(both, sort, projection, hint);
  }

  /** Returns this query on only the rows of {@code owner}, if that is not null. */
  Query ownedBy(@Nullable Owner<BsonValue> owner, Equality equality) {
    return owner == null ? this : and(equality.equalTo(owner.field(), owner.value()));
  }

  Query sorted(Bson by) {
    return new Query(filter, by, projection, hint);
  }

  Query projected(Bson to) {
    return new Query(filter, sort, to, hint);
  }

  static BsonValue idOf(RawBsonDocument row) {
    return requireNonNull(row.get(BsonFormat.ID));
  }

  FindIterable<RawBsonDocument> on(MongoCollection<RawBsonDocument> rows) {
    FindIterable<RawBsonDocument> find = rows.find(filter).sort(sort).projection(projection);
    return hinted(find, find::hintString, find::hint);
  }

  /**
   * Returns {@code options} with the hint, which the driver takes through either of two setters.
   */
  <T> T hinted(T options, Function<String, T> byName, Function<Bson, T> byKeys) {
    if (hint == null) {
      return options;
    }
    return hint.isString()
        ? byName.apply(hint.asString().getValue())
        : byKeys.apply(hint.asDocument());
  }
}
