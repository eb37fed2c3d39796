package io.stardao.mongodb;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonNull;
import org.bson.BsonString;
import org.bson.BsonType;
import org.bson.BsonUndefined;
import org.bson.BsonValue;

/**
 * Builds every filter in which the library compares a stored value with a given one. Text is equal
 * only if it is the same, as in Java and on the other stores.
 *
 * <p>MongoDB compares text by the collection's collation, which may ignore case or accents. A query
 * that named another collation could not use the collection's indexes. So the ordinary comparison
 * stays, and an expression that ignores collations narrows it.
 *
 * @param collated whether the collection may have a collation; asked only about text
 */
record Equality(BooleanSupplier collated) {
  private static final String EXPRESSION = "$expr";

  /** Returns the filter that a dotted path holds the value. */
  BsonDocument equalTo(String path, BsonValue value) {
    return value instanceof BsonUndefined
        ? undefined(path)
        : narrow(new BsonDocument(path, new BsonDocument("$eq", value)), path, value);
  }

  /**
   * Makes a filter exact that compares a dotted path with the value in a way of its own, as for a
   * partial index. Returns the same filter.
   */
  BsonDocument narrow(BsonDocument filter, String path, BsonValue value) {
    if (needsExpression(value)) {
      filter.merge(EXPRESSION, same(field(path), value), (old, added) -> call("$and", old, added));
    }
    return filter;
  }

  /** Returns the filter that a dotted path holds an array with this element. */
  BsonDocument contains(String path, BsonValue element) {
    BsonDocument filter =
        new BsonDocument(path, new BsonDocument("$elemMatch", new BsonDocument("$eq", element)));
    return needsExpression(element)
        ? filter.append("$nor", new BsonArray(List.of(lacks(path, element))))
        : filter;
  }

  /** Returns the filter that a dotted path holds an array without this element. */
  BsonDocument lacks(String path, BsonValue element) {
    BsonDocument isArray = new BsonDocument("$type", new BsonString("array"));
    if (!needsExpression(element)) {
      return new BsonDocument(path, isArray.append("$ne", element));
    }
    BsonDocument matches =
        new BsonDocument(
                "input", call("$cond", call("$isArray", field(path)), field(path), new BsonArray()))
            .append("in", same(new BsonString("$$this"), element));
    return new BsonDocument(path, isArray)
        .append(
            EXPRESSION, call("$not", call("$anyElementTrue", new BsonDocument("$map", matches))));
  }

  /**
   * Nothing can be compared with BSON's {@code undefined}, and since 8.0 null does not match it.
   */
  static BsonDocument undefined(String path) {
    return new BsonDocument(
        path, new BsonDocument("$type", new BsonInt32(BsonType.UNDEFINED.getValue())));
  }

  private boolean needsExpression(BsonValue value) {
    return holdsText(value) && collated.getAsBoolean();
  }

  private static boolean holdsText(BsonValue value) {
    return value.isString()
        || (value.isArray() && value.asArray().stream().anyMatch(Equality::holdsText))
        || (value.isDocument()
            && value.asDocument().values().stream().anyMatch(Equality::holdsText));
  }

  private static BsonDocument same(BsonValue stored, BsonValue value) {
    BsonDocument literal = new BsonDocument("$literal", value);
    if (!value.isString()) {
      // No operator compares documents by their bytes, but the hash of hashed indexes reads them.
      return call(
          "$and",
          call("$eq", stored, literal),
          call(
              "$eq",
              new BsonDocument("$toHashedIndexKey", stored),
              new BsonDocument("$toHashedIndexKey", literal)));
    }
    // The conversion also spells an id that is stored as an ObjectId.
    BsonDocument text =
        new BsonDocument(
            "$convert",
            new BsonDocument("input", stored)
                .append("to", new BsonString("string"))
                .append("onError", BsonNull.VALUE));
    int bytes = value.asString().getValue().getBytes(StandardCharsets.UTF_8).length;
    return call(
        "$and",
        call("$eq", call("$indexOfBytes", text, literal), new BsonInt32(0)),
        call("$eq", call("$binarySize", text), new BsonInt32(bytes)));
  }

  private static BsonString field(String path) {
    return new BsonString("$" + path);
  }

  private static BsonDocument call(String operator, BsonValue... operands) {
    return new BsonDocument(operator, new BsonArray(List.of(operands)));
  }
}
