package io.stardao.mongodb;

import com.mongodb.ReadPreference;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Projections;
import io.stardao.dao.Results;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.read.Cursors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonValue;
import org.bson.RawBsonDocument;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/** Runs queries that read all they need at once. */
final class MongoQueries {
  /** One more than loadAll asks for at once, so that one reply holds them and ends. */
  private static final int BATCH = 1001;

  private static final Set<String> NEAR = Set.of("$near", "$nearSphere", "$geoNear");

  private final Schema schema;
  private final MongoCollection<RawBsonDocument> rows;
  private final MongoCommands commands;
  private final MongoErrors errors;

  MongoQueries(
      Schema schema,
      MongoCollection<RawBsonDocument> rows,
      MongoCommands commands,
      MongoErrors errors) {
    this.schema = schema;
    this.rows = rows;
    this.commands = commands;
    this.errors = errors;
  }

  /** Returns the same queries for a write that depends on their answers. */
  MongoQueries onPrimary() {
    return new MongoQueries(
        schema, rows.withReadPreference(ReadPreference.primary()), commands, errors);
  }

  Optional<RawBsonDocument> first(Query query) {
    return Optional.ofNullable(errors.read(() -> query.on(rows).first()));
  }

  boolean exists(Query query, @Nullable List<BsonValue> exceptKey) {
    Query ids = query.projected(Projections.include(BsonFormat.ID));
    return first(exceptKey == null ? ids : ids.and(Filters.nor(commands.byKey(exceptKey))))
        .isPresent();
  }

  <T> List<T> all(Query query, Function<RawBsonDocument, T> mapper) {
    return Collections.unmodifiableList(
        errors.read(
            () -> query.on(rows).batchSize(BATCH).map(mapper::apply).into(new ArrayList<T>())));
  }

  /** {@code scope} ties the cursors to more than the collection and the sort. */
  Results<RawBsonDocument, String> page(
      Query query, String scope, @Nullable String cursor, int limit) {
    if (isByDistance(query)) {
      throw new IllegalArgumentException(
          "findPage cannot page by distance, which is how $near orders its rows. Give it a sort, or keep that order with findWithSkipLimitPagination or iterateByQuery");
    }
    Keyset keyset = new Keyset(render(query.sort()));
    String fullScope = rows.getNamespace().getCollectionName() + keyset.sort().toJson() + scope;
    Query sorted = query.sorted(keyset.sort());
    Query projected =
        query.projection() == null
            ? sorted
            : sorted.projected(
                PageProjection.keeping(keyset.sort().keySet(), render(query.projection())));
    List<RawBsonDocument> found =
        cursor == null
            ? firstRows(projected, limit + 1)
            : rowsAfter(
                Cursors.decode(schema.context(), fullScope, cursor, keyset::parse),
                projected,
                keyset,
                limit + 1);
    if (found.size() <= limit) {
      return Results.of(found);
    }
    RawBsonDocument last = found.get(limit - 1);
    List<String> position =
        keyset.textAt(query.projection() == null ? last : withSortFields(last, keyset));
    return Results.of(
        found.subList(0, limit), Cursors.encode(schema.context(), fullScope, position));
  }

  private List<RawBsonDocument> firstRows(Query query, int most) {
    return errors.read(
        () -> query.on(rows).limit(most).batchSize(most + 1).into(new ArrayList<>()));
  }

  private List<RawBsonDocument> rowsAfter(
      List<BsonValue> position, Query query, Keyset keyset, int most) {
    List<RawBsonDocument> found = firstRows(query.and(keyset.after(position)), most);
    if (keyset.mayBeMisordered(position, found)) {
      found = new ArrayList<>();
      for (Bson range : keyset.rangesAfter(position)) {
        if (found.size() < most) {
          found.addAll(firstRows(query.and(range), most - found.size()));
        }
      }
    }
    return found;
  }

  /** Servers differ in what some projections leave out, so an absent sort value is not believed. */
  private RawBsonDocument withSortFields(RawBsonDocument projected, Keyset keyset) {
    return keyset.positionAt(projected).contains(BsonNull.VALUE)
        ? first(new Query(MongoCommands.byIds(List.of(Query.idOf(projected))), null, null))
            .orElse(projected)
        : projected;
  }

  /** Returns true if the query has no sort, and its filter puts the nearest rows first. */
  boolean isByDistance(Query query) {
    return render(query.sort()).isEmpty() && holdsNear(render(query.filter()));
  }

  private static boolean holdsNear(BsonValue filter) {
    if (filter.isArray()) {
      return filter.asArray().stream().anyMatch(MongoQueries::holdsNear);
    }
    return filter.isDocument()
        && filter.asDocument().entrySet().stream()
            .anyMatch(member -> NEAR.contains(member.getKey()) || holdsNear(member.getValue()));
  }

  BsonDocument render(@Nullable Bson bson) {
    return bson == null
        ? new BsonDocument()
        : bson.toBsonDocument(BsonDocument.class, rows.getCodecRegistry());
  }
}
