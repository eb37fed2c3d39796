package io.stardao.mongodb;

import com.mongodb.client.model.Filters;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bson.BsonArray;
import org.bson.BsonBoolean;
import org.bson.BsonDocument;
import org.bson.BsonDouble;
import org.bson.BsonInt32;
import org.bson.BsonNull;
import org.bson.BsonType;
import org.bson.BsonValue;
import org.bson.conversions.Bson;

/**
 * Paging by the sort values of the last row, so that a late page seeks instead of skipping. MongoDB
 * sorts {@code undefined} first, then null and absent values, then NaN, and then all others by
 * type.
 */
final class Keyset {
  /**
   * A comparison sees only its operand's type, so the others are named, in the order that they
   * sort.
   */
  private static final List<List<BsonType>> BRACKETS =
      List.of(
          List.of(BsonType.DOUBLE, BsonType.INT32, BsonType.INT64, BsonType.DECIMAL128),
          List.of(BsonType.STRING),
          List.of(BsonType.DOCUMENT),
          List.of(BsonType.BINARY),
          List.of(BsonType.OBJECT_ID),
          List.of(BsonType.BOOLEAN),
          List.of(BsonType.DATE_TIME),
          List.of(BsonType.TIMESTAMP));

  private static final List<BsonType> NOT_COMPARED =
      List.of(BsonType.NULL, BsonType.ARRAY, BsonType.REGULAR_EXPRESSION);

  /**
   * No comparison takes {@code undefined}. Some compatible servers refuse its type's number when
   * they come to it, so every other value is ruled out first.
   */
  private static final BsonDocument UNDEFINED =
      new BsonDocument("$exists", BsonBoolean.TRUE)
          .append("$not", ofType(Stream.concat(BRACKETS.stream(), Stream.of(NOT_COMPARED))))
          .append("$type", new BsonInt32(BsonType.UNDEFINED.getValue()));

  private static final BsonDouble NAN = new BsonDouble(Double.NaN);

  private final BsonDocument sort = new BsonDocument();

  Keyset(BsonDocument requested) {
    BsonInt32 direction = new BsonInt32(1);
    for (Map.Entry<String, BsonValue> field : requested.entrySet()) {
      if (!isPlain(field)) {
        throw new IllegalArgumentException(
            "findPage sorts only by ascending and descending fields, not by " + field);
      }
      direction = new BsonInt32(field.getValue().asNumber().intValue());
      sort.put(field.getKey(), direction);
    }
    sort.putIfAbsent(BsonFormat.ID, direction);
  }

  /** Returns true if {@code sort} has only ascending and descending fields. */
  static boolean canFollow(BsonDocument sort) {
    return sort.entrySet().stream().allMatch(Keyset::isPlain);
  }

  private static boolean isPlain(Map.Entry<String, BsonValue> field) {
    return !field.getKey().startsWith("$")
        && field.getValue().isNumber()
        && Math.abs(field.getValue().asNumber().doubleValue()) == 1;
  }

  BsonDocument sort() {
    return sort;
  }

  /** Returns the value of each sort field in {@code row}. */
  List<BsonValue> positionAt(BsonDocument row) {
    return sort.keySet().stream()
        .map(field -> Objects.requireNonNullElse(BsonFormat.at(row, field), BsonNull.VALUE))
        .toList();
  }

  /**
   * Returns false for a row that a filter cannot place, as it has an array or {@code undefined} in
   * a sort field.
   */
  boolean canPlace(BsonDocument row) {
    return positionAt(row).stream().allMatch(value -> value.isNull() || bracketOf(value) >= 0);
  }

  /** Returns the position of {@code row} as the text for a cursor. */
  List<String> textAt(BsonDocument row) {
    List<String> text = new ArrayList<>();
    sort.keySet().forEach(field -> SortValues.write(field, BsonFormat.at(row, field), text));
    return text;
  }

  List<BsonValue> parse(Iterator<String> text) {
    return sort.keySet().stream().map(field -> SortValues.read(field, text)).toList();
  }

  /** Returns the filter for the rows after {@code position}. */
  Bson after(List<BsonValue> position) {
    return Filters.or(rangesAfter(position));
  }

  /**
   * Returns the parts of {@link #after} in their order: each is equal in the first fields, and
   * beyond the position in the next.
   */
  List<Bson> rangesAfter(List<BsonValue> position) {
    List<Bson> ranges = new ArrayList<>();
    List<Bson> equal = new ArrayList<>();
    for (String field : sort.keySet()) {
      BsonValue value = position.get(equal.size());
      List<Bson> beyond =
          sort.getInt32(field).getValue() > 0 ? above(field, value) : below(field, value);
      ranges.addAll(
          0,
          beyond.stream()
              .map(last -> Filters.and(Stream.concat(equal.stream(), Stream.of(last)).toList()))
              .toList());
      equal.add(equalTo(field, value));
    }
    return ranges;
  }

  /**
   * Returns true if the ranges must be read one by one. When the server merges them, it ranks an
   * absent value with {@code undefined}, though it sorts them apart.
   */
  boolean mayBeMisordered(List<BsonValue> position, List<? extends BsonDocument> found) {
    return sort.size() > 1
        && Stream.concat(Stream.of(position), found.stream().map(this::positionAt))
            .flatMap(List::stream)
            .anyMatch(Keyset::isUndefined);
  }

  private static Bson equalTo(String field, BsonValue value) {
    if (isUndefined(value)) {
      return undefined(field);
    }
    Bson equal = compared(field, "$eq", value);
    // Before MongoDB 8.0, undefined equals null, though it sorts apart.
    return value.isNull()
        ? Filters.and(
            equal, Filters.or(Filters.exists(field, false), Filters.type(field, BsonType.NULL)))
        : equal;
  }

  private static List<Bson> above(String field, BsonValue value) {
    if (value.isNull() || isUndefined(value)) {
      Bson present =
          Filters.and(
              compared(field, "$ne", BsonNull.VALUE),
              new BsonDocument(
                  field, ofType(Stream.concat(BRACKETS.stream(), Stream.of(NOT_COMPARED)))));
      return value.isNull() ? List.of(present) : List.of(equalTo(field, BsonNull.VALUE), present);
    }
    List<Bson> conditions = new ArrayList<>();
    // No comparison with NaN holds.
    conditions.add(
        isNan(value)
            ? compared(field, "$gte", new BsonDouble(Double.NEGATIVE_INFINITY))
            : compared(field, "$gt", value));
    if (bracketOf(value) + 1 < BRACKETS.size()) {
      conditions.add(
          new BsonDocument(field, ofType(BRACKETS.stream().skip(bracketOf(value) + 1L))));
    }
    return conditions;
  }

  private static List<Bson> below(String field, BsonValue value) {
    if (value.isNull() || isUndefined(value)) {
      return value.isNull() ? List.of(undefined(field)) : List.of();
    }
    List<Bson> conditions = new ArrayList<>(List.of(compared(field, "$lt", value)));
    if (bracketOf(value) > 0) {
      conditions.add(new BsonDocument(field, ofType(BRACKETS.stream().limit(bracketOf(value)))));
    } else if (!isNan(value) && (value.isDouble() || !field.equals(BsonFormat.ID))) {
      // Asked of any id, this would make the server use the index of the ids, and sort in memory.
      conditions.add(compared(field, "$eq", NAN));
    }
    if (!field.equals(BsonFormat.ID)) {
      conditions.add(compared(field, "$eq", BsonNull.VALUE));
      conditions.add(undefined(field));
    }
    return conditions;
  }

  private static Bson undefined(String field) {
    return new BsonDocument(field, UNDEFINED);
  }

  private static Bson compared(String field, String operator, BsonValue value) {
    return new BsonDocument(field, new BsonDocument(operator, value));
  }

  private static BsonDocument ofType(Stream<List<BsonType>> brackets) {
    return new BsonDocument(
        "$type",
        new BsonArray(
            brackets.flatMap(List::stream).map(type -> new BsonInt32(type.getValue())).toList()));
  }

  private static boolean isUndefined(BsonValue value) {
    return value.getBsonType() == BsonType.UNDEFINED;
  }

  private static boolean isNan(BsonValue value) {
    return value.isDecimal128()
        ? value.asDecimal128().getValue().isNaN()
        : value.isDouble() && Double.isNaN(value.asDouble().getValue());
  }

  /** Returns -1 for a value of no bracket. */
  private static int bracketOf(BsonValue value) {
    return IntStream.range(0, BRACKETS.size())
        .filter(i -> BRACKETS.get(i).contains(value.getBsonType()))
        .findFirst()
        .orElse(-1);
  }
}
