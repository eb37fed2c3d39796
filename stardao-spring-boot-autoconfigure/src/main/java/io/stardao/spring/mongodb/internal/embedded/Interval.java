package io.stardao.spring.mongodb.internal.embedded;

import de.bwaldvogel.mongo.backend.BsonType;
import de.bwaldvogel.mongo.backend.Missing;
import io.stardao.spring.mongodb.internal.embedded.BsonOrder.Bracket;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The values of one field between two places in {@link BsonOrder}. */
record Interval(Edge low, Edge high) {
  static final Interval ALL =
      new Interval(new Edge(Bracket.MIN_KEY, null, -1), new Edge(Bracket.MAX_KEY, null, 1));

  /**
   * The place just before ({@code side} -1), at (0) or just after (1) a value. Without a value it
   * is the start or the end of the whole bracket.
   */
  record Edge(Bracket bracket, @Nullable Object value, int side) {
    static Edge of(Object value, int side) {
      return new Edge(BsonOrder.bracketOf(value), value, side);
    }

    /** Compares values and edges with one another. */
    static int compare(Object a, Object b) {
      if (!(a instanceof Edge) && !(b instanceof Edge)) {
        return BsonOrder.compare(a, b);
      }
      Edge x = a instanceof Edge edge ? edge : of(a, 0);
      Edge y = b instanceof Edge edge ? edge : of(b, 0);
      if (x.bracket != y.bracket) {
        return x.bracket.compareTo(y.bracket);
      }
      if (x.value == null || y.value == null) {
        return Integer.compare(x.value == null ? x.side : 0, y.value == null ? y.side : 0);
      }
      int order = BsonOrder.compare(x.value, y.value);
      return order != 0 ? order : Integer.compare(x.side, y.side);
    }
  }

  /** Returns intervals that hold every single value for which an operator holds, and maybe more. */
  static List<Interval> of(String operator, Object operand) {
    Edge before = Edge.of(operand, -1);
    Edge after = Edge.of(operand, 1);
    Interval type = RowMatcher.spansTypes(operand) ? ALL : of(before.bracket());
    return switch (operator) {
      case "$eq" -> List.of(RowMatcher.isPattern(operand) ? ALL : new Interval(before, after));
      case "$ne" -> List.of(new Interval(ALL.low, before), new Interval(after, ALL.high));
      case "$gt" -> List.of(new Interval(after, type.high));
      case "$gte" -> List.of(new Interval(before, type.high));
      case "$lt" -> List.of(new Interval(type.low, before));
      case "$lte" -> List.of(new Interval(type.low, after));
      case "$in" ->
          operand instanceof List<?> values
              ? values.stream().flatMap(one -> of("$eq", Missing.ofNullable(one)).stream()).toList()
              : List.of(ALL);
      case "$type" ->
          (operand instanceof List<?> types ? types : List.of(operand))
              .stream().map(Interval::ofType).toList();
      default -> List.of(ALL);
    };
  }

  private static Interval of(Bracket bracket) {
    return new Interval(new Edge(bracket, null, -1), new Edge(bracket, null, 1));
  }

  private static Interval ofType(Object type) {
    return switch (type instanceof Number code ? BsonType.forNumber(code).getAlias() : type + "") {
      case "null" -> of(Bracket.NULL);
      case "number", "int", "long", "double", "decimal" -> of(Bracket.NUMBER);
      case "string" -> of(Bracket.STRING);
      case "object" -> of(Bracket.DOCUMENT);
      case "array" -> of(Bracket.ARRAY);
      case "binData" -> of(Bracket.BINARY);
      case "objectId" -> of(Bracket.OBJECT_ID);
      case "bool" -> of(Bracket.BOOLEAN);
      case "date" -> of(Bracket.DATE);
      case "timestamp" -> of(Bracket.TIMESTAMP);
      case "regex" -> of(Bracket.REGEX);
      case "minKey" -> of(Bracket.MIN_KEY);
      case "maxKey" -> of(Bracket.MAX_KEY);
      default -> ALL;
    };
  }

  Interval intersect(Interval other) {
    return new Interval(
        Edge.compare(low, other.low) > 0 ? low : other.low,
        Edge.compare(high, other.high) < 0 ? high : other.high);
  }

  boolean isEmpty() {
    return Edge.compare(low, high) >= 0;
  }

  /** Returns the interval's only value, if it holds just one. */
  Optional<Object> point() {
    Object first = low.value();
    Object last = high.value();
    return first != null && last != null && BsonOrder.compare(first, last) == 0
        ? Optional.of(first)
        : Optional.empty();
  }
}
