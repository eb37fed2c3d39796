package io.stardao.spring.mongodb.internal.embedded;

import de.bwaldvogel.mongo.backend.DefaultQueryMatcher;
import de.bwaldvogel.mongo.backend.Missing;
import de.bwaldvogel.mongo.bson.BsonRegularExpression;
import de.bwaldvogel.mongo.bson.Document;
import io.stardao.spring.mongodb.internal.embedded.BsonOrder.Bracket;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Compares single values in {@link BsonOrder}, so that a filter agrees with sorts and indexes.
 * Arrays and all other operators are left to the server library.
 */
final class RowMatcher extends DefaultQueryMatcher {
  private static final Set<Object> UNHELD_TYPES =
      Set.of(6, "undefined", 12, "dbPointer", 14, "symbol");

  @Override
  public boolean matches(Document row, Document filter) {
    for (Map.Entry<String, Object> term : filter.entrySet()) {
      if (!matches(row, term.getKey(), Missing.ofNullable(term.getValue()), filter)) {
        return false;
      }
    }
    return true;
  }

  private boolean matches(Document row, String path, Object condition, Document filter) {
    Object value = BsonOrder.valueAt(row, path);
    if (path.startsWith("$") || value instanceof Collection || isPattern(condition)) {
      return super.matches(row, new Document(path, filter.get(path)));
    }
    Document others = new Document();
    for (Map.Entry<String, Object> test : operatorsOf(condition).entrySet()) {
      Object operand = Missing.ofNullable(test.getValue());
      switch (test.getKey()) {
        case "$eq", "$ne", "$gt", "$gte", "$lt", "$lte" -> {
          if (!holds(value, test.getKey(), operand)) {
            return false;
          }
        }
        case "$in", "$nin" -> {
          if (!(operand instanceof SortedValues listed)) {
            others.put(test.getKey(), test.getValue());
          } else if (listed.holds(value) != test.getKey().equals("$in")) {
            return false;
          }
        }
        case "$not" -> {
          if (matches(row, new Document(path, operand))) {
            return false;
          }
        }
        default -> others.put(test.getKey(), test.getValue());
      }
    }
    return others.isEmpty() || super.matches(row, new Document(path, others));
  }

  /** Returns a field's condition as operators, which a plain value is not yet. */
  static Document operatorsOf(Object condition) {
    return condition instanceof Document operators
            && !operators.isEmpty()
            && operators.keySet().iterator().next().startsWith("$")
        ? operators
        : new Document("$eq", condition);
  }

  static boolean isPattern(@Nullable Object condition) {
    return condition instanceof BsonRegularExpression;
  }

  /** Only MinKey and MaxKey compare with other types. */
  static boolean spansTypes(Object operand) {
    Bracket bracket = BsonOrder.bracketOf(operand);
    return bracket == Bracket.MIN_KEY || bracket == Bracket.MAX_KEY;
  }

  private static boolean holds(Object value, String operator, Object operand) {
    int order = BsonOrder.compare(value, operand);
    if (operator.equals("$ne")) {
      return order != 0;
    }
    if (order == 0 || operator.equals("$eq")) {
      return order == 0 && !operator.equals("$gt") && !operator.equals("$lt");
    }
    // NaN sorts below every number, yet is neither less nor greater than one.
    boolean comparable =
        BsonOrder.bracketOf(value) == BsonOrder.bracketOf(operand)
            && !BsonOrder.isNan(value)
            && !BsonOrder.isNan(operand);
    return (comparable || spansTypes(operand)) && (order > 0) == operator.startsWith("$gt");
  }

  /** Rewrites a filter in place, once, before it is applied to any row. */
  static void prepare(@Nullable Object filter) {
    if (!(filter instanceof Document terms)) {
      return;
    }
    terms.forEach(
        (name, condition) -> {
          if (!name.startsWith("$")) {
            prepareOperators(condition);
          } else if (condition instanceof List<?> alternatives) {
            alternatives.forEach(RowMatcher::prepare);
          }
        });
  }

  private static void prepareOperators(@Nullable Object condition) {
    if (!(condition instanceof Document operators)) {
      return;
    }
    dropUnheldTypes(operators);
    for (String operator : List.of("$in", "$nin")) {
      if (operators.get(operator) instanceof List<?> listed
          && listed.stream().noneMatch(RowMatcher::isPattern)) {
        operators.put(operator, new SortedValues(listed));
      }
    }
    prepareOperators(operators.get("$not"));
  }

  /**
   * The server library refuses the names of the deprecated types, and no row holds one: it decodes
   * {@code undefined} as null.
   */
  private static void dropUnheldTypes(Document operators) {
    Object types = operators.get("$type");
    if (types == null) {
      return;
    }
    List<?> asked = types instanceof List<?> several ? several : List.of(types);
    List<?> held = asked.stream().filter(type -> !UNHELD_TYPES.contains(type)).toList();
    if (held.isEmpty() && !asked.isEmpty()) {
      operators.remove("$type");
      operators.put("$in", List.of());
    } else if (held.size() < asked.size()) {
      operators.put("$type", held);
    }
  }
}
