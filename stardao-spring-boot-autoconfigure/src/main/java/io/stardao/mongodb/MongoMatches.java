package io.stardao.mongodb;

import com.mongodb.client.model.CountOptions;
import com.mongodb.client.model.DeleteOptions;
import io.stardao.dao.Results;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.store.Batches;
import io.stardao.dao.internal.store.DeclaredIndex;
import io.stardao.dao.internal.store.Match;
import io.stardao.dao.internal.store.Write;
import io.stardao.exception.DataUnavailableException;
import io.stardao.model.internal.Property;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonMaxKey;
import org.bson.BsonMinKey;
import org.bson.BsonNull;
import org.bson.BsonValue;
import org.bson.RawBsonDocument;
import org.jspecify.annotations.Nullable;

/** Encodes a look-up as a query that its index answers. */
final class MongoMatches implements Store.Matches<RawBsonDocument> {
  private final MongoStore store;
  private final Query query;
  private final String cursorScope;
  private final Runnable forgetHint;

  MongoMatches(
      Schema schema,
      MongoStore store,
      AnnotatedIndexes indexes,
      IndexHints hints,
      Match<BsonValue> match) {
    this.store = store;
    this.cursorScope = match.cursorScope();
    DeclaredIndex index = match.index();
    this.forgetHint = hints.forgetting(index);
    BsonDocument filter = new BsonDocument();
    for (Property property : index.matched()) {
      filter.put(
          schema.model().nameOf(property),
          indexes.equalTo(index, property, match.values().get(filter.size())));
    }
    BsonInt32 direction = new BsonInt32(match.descending() ? -1 : 1);
    BsonDocument sort = new BsonDocument();
    if (index.kind() == DeclaredIndex.Kind.KEY) {
      // The _id is a document of both key parts, so its index holds each partition in order.
      BsonValue partition = match.values().get(0);
      filter.put(
          BsonFormat.ID,
          between(
              store
                  .format()
                  .idOf(
                      List.of(
                          partition, Objects.requireNonNullElse(match.low(), new BsonMinKey()))),
              store
                  .format()
                  .idOf(
                      List.of(
                          partition, Objects.requireNonNullElse(match.high(), new BsonMaxKey())))));
    } else if (index.sortBy() != null) {
      String sortName = schema.model().nameOf(index.sortBy());
      sort.put(sortName, direction);
      if (match.low() != null || match.high() != null) {
        filter.put(sortName, between(match.low(), match.high()));
      } else if (index.sortBy().isOptional()) {
        filter.put(sortName, new BsonDocument("$ne", BsonNull.VALUE));
      }
    }
    if (index.kind() != DeclaredIndex.Kind.UNIQUE) {
      sort.put(BsonFormat.ID, direction);
    }
    BsonValue hint = hints.of(index);
    if (index.kind() == DeclaredIndex.Kind.INDEXED && store.kind() == Catalog.Kind.VIEW) {
      // Its source may have other fields and indexes.
      hint = null;
    }
    for (int i = 0; i < index.matched().size(); i++) {
      store
          .equality()
          .narrow(filter, schema.model().nameOf(index.matched().get(i)), match.values().get(i));
    }
    if (!match.filters().isEmpty()) {
      filter.put(
          "$and",
          new BsonArray(match.filters().stream().map(store.commands()::condition).toList()));
    }
    this.query =
        new Query(filter, sort.isEmpty() ? null : sort, null, hint)
            .ownedBy(match.owner(), store.equality());
  }

  private static BsonDocument between(@Nullable BsonValue low, @Nullable BsonValue high) {
    BsonDocument range = new BsonDocument();
    if (low != null) {
      range.put("$gte", low);
    }
    if (high != null) {
      range.put("$lte", high);
    }
    return range;
  }

  @Override
  public @Nullable RawBsonDocument first() {
    return hinted(() -> store.queries().first(query)).orElse(null);
  }

  /** As {@link #first()}, after every finished write. */
  @Nullable RawBsonDocument latest() {
    return store.queries().onPrimary().first(query).orElse(null);
  }

  @Override
  public Results<RawBsonDocument, String> page(@Nullable String cursor, int limit) {
    return hinted(() -> store.queries().page(query, cursorScope, cursor, limit));
  }

  @Override
  public Stream<RawBsonDocument> stream() {
    MongoStreams streams = store.streams();
    return Batches.stream(() -> hinted(() -> streams.seek(query)));
  }

  @Override
  public long count() {
    CountOptions options = new CountOptions();
    CountOptions named = query.hinted(options, options::hintString, options::hint);
    return hinted(
        () -> store.errors().read(() -> store.documents().countDocuments(query.filter(), named)));
  }

  @Override
  public long deleteAll() {
    DeleteOptions options = new DeleteOptions();
    DeleteOptions named = query.hinted(options, options::hintString, options::hint);
    return hinted(() -> store.deleteMany(query.filter(), named));
  }

  @Override
  @SuppressWarnings("unchecked") // It was planned in this store's format.
  public Optional<Store.UpdatedAtOnce<RawBsonDocument>> updateAll(Write<?> write) {
    return MongoBulkUpdate.of(store, (Write<BsonValue>) write)
        .map(bulk -> hinted(() -> bulk.applyTo(query)));
  }

  /** An index that is reported missing may be back under another name. */
  private <T> T hinted(Supplier<T> call) {
    try {
      return call.get();
    } catch (DataUnavailableException perhapsNoIndex) {
      forgetHint.run();
      throw perhapsNoIndex;
    }
  }
}
