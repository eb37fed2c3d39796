package io.stardao.mongodb;

import java.util.List;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.bson.BsonString;
import org.bson.BsonValue;

/** Reads which fields a collection's validator refused, from the details of its error. */
final class ValidatorReport {
  /** The members that hold more of the report. Others, such as the refused value, are user data. */
  private static final List<String> NESTED =
      List.of(
          "details",
          "clausesNotSatisfied",
          "schemaRulesNotSatisfied",
          "schemasNotSatisfied",
          "propertiesNotSatisfied");

  private static final List<String> NAMING =
      List.of("missingProperties", "additionalProperties", "failingProperty");

  private ValidatorReport() {}

  /** Returns the stored paths. A rule about the whole row, such as {@code $expr}, names none. */
  static List<String> pathsIn(BsonDocument report) {
    return pathsIn(report, "").distinct().toList();
  }

  private static Stream<String> pathsIn(BsonDocument rule, String parent) {
    // The list is blamed for its elements.
    if (rule.containsKey("itemIndex")) {
      return Stream.empty();
    }
    String path =
        rule.get("propertyName") instanceof BsonString name
            ? below(parent, name.getValue())
            : parent;
    List<String> inner =
        Stream.concat(
                namesIn(rule).map(name -> below(path, name)),
                valuesOf(rule, NESTED)
                    .filter(BsonValue::isDocument)
                    .flatMap(nested -> pathsIn(nested.asDocument(), path)))
            .toList();
    return inner.isEmpty() && !path.equals(parent) ? Stream.of(path) : inner.stream();
  }

  private static Stream<String> namesIn(BsonDocument rule) {
    // A query operator quotes its clause, such as {age: {$gte: 18}}.
    if (rule.get("operatorName") instanceof BsonString operator
        && operator.getValue().startsWith("$")
        && rule.get("specifiedAs") instanceof BsonDocument clause) {
      return clause.keySet().stream().filter(name -> !name.startsWith("$"));
    }
    return valuesOf(rule, NAMING)
        .filter(BsonValue::isString)
        .map(name -> name.asString().getValue());
  }

  private static Stream<BsonValue> valuesOf(BsonDocument rule, List<String> members) {
    return members.stream()
        .filter(rule::containsKey)
        .map(rule::get)
        .flatMap(value -> value.isArray() ? value.asArray().stream() : Stream.of(value));
  }

  private static String below(String parent, String name) {
    return parent.isEmpty() ? name : parent + "." + name;
  }
}
