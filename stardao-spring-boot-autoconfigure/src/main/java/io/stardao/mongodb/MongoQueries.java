package io.stardao.mongodb;

import com.mongodb.MongoException;
import com.mongodb.client.FindIterable;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoCursor;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Projections;
import io.stardao.dao.Results;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.bson.BsonDocument;
import org.bson.BsonValue;
import org.bson.RawBsonDocument;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/** Runs hand-written queries. */
final class MongoQueries {
  /** The server also cuts a batch at 16 MB, so this bounds the memory of an iteration. */
  private static final int BATCH = 1000;

  private final MongoCollection<RawBsonDocument> rows;
  private final MongoCommands commands;
  private final MongoErrors errors;

  MongoQueries(MongoCollection<RawBsonDocument> rows, MongoCommands commands, MongoErrors errors) {
    this.rows = rows;
    this.commands = commands;
    this.errors = errors;
  }

  Optional<RawBsonDocument> first(Bson filter, @Nullable Bson sort) {
    return Optional.ofNullable(errors.read(() -> rows.find(filter).sort(sort).first()));
  }

  boolean exists(Bson filter, @Nullable List<BsonValue> exceptKey) {
    Bson others =
        exceptKey == null ? filter : Filters.and(filter, Filters.nor(commands.byKey(exceptKey)));
    return errors.read(
            () -> rows.find(others).projection(Projections.include(BsonFormat.ID)).first())
        != null;
  }

  <T> List<T> all(
      Bson filter,
      @Nullable Bson sort,
      @Nullable Bson projection,
      Function<RawBsonDocument, T> mapper) {
    try (Stream<RawBsonDocument> found = stream(filter, sort, projection)) {
      return found.map(mapper).toList();
    }
  }

  /**
   * Returns a stream that sends the query when it is first read, and frees the cursor at its end or
   * when closed.
   */
  Stream<RawBsonDocument> stream(Bson filter, @Nullable Bson sort, @Nullable Bson projection) {
    LazyCursor cursor =
        new LazyCursor(rows.find(filter).sort(sort).projection(projection).batchSize(BATCH));
    return StreamSupport.stream(cursor, false).onClose(cursor::close);
  }

  Results<RawBsonDocument, String> page(
      Bson filter,
      @Nullable Bson sort,
      @Nullable Bson projection,
      @Nullable String cursor,
      int limit) {
    Keyset keyset =
        new Keyset(
            rows.getNamespace().getCollectionName(),
            sort == null ? new BsonDocument() : render(sort));
    FindIterable<RawBsonDocument> find =
        rows.find(cursor == null ? filter : Filters.and(filter, keyset.after(cursor)))
            .sort(keyset.sort())
            .projection(projection == null ? null : keyset.keepingSortFields(render(projection)))
            .limit(limit + 1)
            .batchSize(limit + 2);
    List<RawBsonDocument> found = errors.read(() -> find.into(new ArrayList<>()));
    return found.size() <= limit
        ? Results.of(found)
        : Results.of(found.subList(0, limit), keyset.cursorAt(found.get(limit - 1)));
  }

  private BsonDocument render(Bson bson) {
    return bson.toBsonDocument(BsonDocument.class, rows.getCodecRegistry());
  }

  private final class LazyCursor extends Spliterators.AbstractSpliterator<RawBsonDocument> {
    private final FindIterable<RawBsonDocument> find;
    private @Nullable MongoCursor<RawBsonDocument> open;
    private boolean ended;

    LazyCursor(FindIterable<RawBsonDocument> find) {
      super(Long.MAX_VALUE, ORDERED | NONNULL);
      this.find = find;
    }

    @Override
    public boolean tryAdvance(Consumer<? super RawBsonDocument> action) {
      RawBsonDocument row;
      try {
        if (open == null && !ended) {
          open = errors.read(find::cursor);
        }
        row = open != null && open.hasNext() ? open.next() : null;
      } catch (MongoException e) {
        close();
        throw errors.translate(e, false);
      }
      if (row == null) {
        close();
        return false;
      }
      action.accept(row);
      return true;
    }

    void close() {
      ended = true;
      if (open != null) {
        open.close();
      }
      open = null;
    }
  }
}
