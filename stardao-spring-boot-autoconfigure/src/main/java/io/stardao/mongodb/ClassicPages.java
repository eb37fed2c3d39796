package io.stardao.mongodb;

import com.mongodb.client.FindIterable;
import io.stardao.dao.Results;
import io.stardao.dao.internal.Schema;
import io.stardao.exception.DataException;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.message.internal.MessageKey;
import io.stardao.model.internal.Property;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.bson.BsonDocument;
import org.bson.BsonValue;
import org.bson.Document;
import org.jspecify.annotations.Nullable;

/** Paging by offset and by a field's range, over a query that the caller built. */
record ClassicPages(Schema schema, MongoStore store) {

  Results<Document, Integer> bySkip(FindIterable<Document> find, int skip, int limit) {
    if (skip < 0) {
      throw MessageKey.NEGATIVE.refusal("skip");
    }
    List<Document> found = oneMoreThan(limit, find.skip(skip));
    return found.size() <= limit
        ? Results.of(found)
        : Results.of(found.subList(0, limit), Math.addExact(skip, limit));
  }

  <N> Results<Document, N> byRange(
      FindIterable<Document> find, String field, Class<N> type, int limit) {
    List<Document> found = oneMoreThan(limit, find);
    if (found.size() <= limit) {
      return Results.of(found);
    }
    N next = valueOf(found.get(limit), field, type);
    N last = valueOf(found.get(limit - 1), field, type);
    if (next == null
        || next.equals(last)
        || (next instanceof BigDecimal number
            && last instanceof BigDecimal before
            && number.compareTo(before) == 0)) {
      throw new DataException(
          "Paging by the range of '"
              + field
              + "' would repeat or lose rows, because its value at the end of the page is absent or not unique. Use findPage, which breaks ties by the id");
    }
    return Results.of(found.subList(0, limit), next);
  }

  private List<Document> oneMoreThan(int limit, FindIterable<Document> find) {
    FindIterable<Document> limited = find.limit(schema.checkedLimit(limit) + 1);
    return store.errors().read(() -> limited.into(new ArrayList<>()));
  }

  @SuppressWarnings("unchecked") // The codec is N's. Class.cast would refuse long.class for a Long.
  private <N> @Nullable N valueOf(Document row, String field, Class<N> type) {
    Property property = schema.propertyCalled(field);
    BsonValue value =
        BsonFormat.at(
            row.toBsonDocument(BsonDocument.class, store.documents().getCodecRegistry()),
            property == null ? field : schema.model().nameOf(property));
    try {
      return value == null ? null : (N) store.format().decode(schema.plan().codecFor(type), value);
    } catch (CodecException failure) {
      throw new IllegalArgumentException(
          "'" + field + "' cannot be read as " + type.getName() + ": it " + failure.getMessage(),
          failure);
    }
  }
}
