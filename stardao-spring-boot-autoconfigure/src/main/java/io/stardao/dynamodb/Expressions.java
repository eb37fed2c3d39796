package io.stardao.dynamodb;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.internal.Chunks;
import io.stardao.dao.internal.store.Guard;
import io.stardao.dao.internal.store.Write;
import io.stardao.exception.DataValidationException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Builds the expressions of one request. Every name and value goes in through a placeholder. */
final class Expressions {
  private static final int MAX_OPERANDS_OF_IN = 100;
  private static final int MAX_LENGTH = 4096;
  private static final int MAX_OPERATORS = 300;

  /** A container up to this many values is compared leaf by leaf, if the expression has room. */
  private static final int MAX_LEAVES = 40;

  private static final Pattern SET_CLAUSE =
      Pattern.compile("(?<![#:\\w.])SET(?!\\w)", Pattern.CASE_INSENSITIVE);
  private static final Pattern OPERATOR = Pattern.compile("[<>]=?|=|\\w\\(| (?:AND|OR|IN) |NOT ");
  private static final AttributeValue MAP_TYPE = AttributeValues.string("M");
  private static final AttributeValue LIST_TYPE = AttributeValues.string("L");
  private static final AttributeValue NULL_TYPE = AttributeValues.string("NULL");
  private static final AttributeValue ZERO = AttributeValues.number("0");

  private final Map<String, String> placeholders = new HashMap<>();
  private final Map<String, String> names = new HashMap<>();
  private final Map<String, AttributeValue> values = new HashMap<>();

  Expressions() {}

  /** Starts from the placeholders of a hand-written request. */
  Expressions(Map<String, String> ownNames, Map<String, AttributeValue> ownValues) {
    names.putAll(ownNames);
    values.putAll(ownValues);
  }

  Map<String, String> names() {
    return names;
  }

  /** Returns null where there is none, since the service refuses an empty map. */
  @Nullable Map<String, AttributeValue> values() {
    return values.isEmpty() ? null : values;
  }

  String name(String name) {
    return placeholders.computeIfAbsent(
        name,
        absent -> {
          String placeholder = "#_" + Integer.toString(placeholders.size(), Character.MAX_RADIX);
          names.put(placeholder, name);
          return placeholder;
        });
  }

  String value(AttributeValue value) {
    String placeholder = ":_" + Integer.toString(values.size(), Character.MAX_RADIX);
    values.put(placeholder, value);
    return placeholder;
  }

  String projection(Collection<String> attributes) {
    return attributes.stream().map(this::name).collect(Collectors.joining(","));
  }

  /**
   * Returns the update expression of {@code write}, joined to a hand-written one if there is any.
   */
  String update(Write<AttributeValue> write, String handWritten) {
    StringJoiner sets = new StringJoiner(",");
    write.sets().forEach(set -> sets.add(path(set.path()) + "=" + value(set.value())));
    Write.Assignment<AttributeValue> increment = write.increment();
    if (increment != null) {
      sets.add(sum(path(increment.path()), increment.value()));
    }
    for (Write.Addition<AttributeValue> addition : write.additions()) {
      String name = name(addition.name());
      sets.add(
          addition.appends() ? appended(name, addition.operand()) : sum(name, addition.operand()));
    }
    // An expression may have only one SET clause.
    Matcher own = SET_CLAUSE.matcher(handWritten);
    String expression =
        sets.length() == 0
            ? handWritten
            : own.find()
                ? handWritten.substring(0, own.end())
                    + " "
                    + sets
                    + ","
                    + handWritten.substring(own.end())
                : ("SET " + sets + " " + handWritten).trim();
    if (!write.removes().isEmpty()) {
      expression +=
          " REMOVE " + write.removes().stream().map(this::path).collect(Collectors.joining(","));
    }
    return withinLimits(expression.trim());
  }

  private String sum(String path, AttributeValue amount) {
    return path + "=if_not_exists(" + path + "," + value(ZERO) + ")+" + value(amount);
  }

  private String appended(String path, AttributeValue elements) {
    String none = value(AttributeValue.fromL(List.of()));
    return path + "=list_append(if_not_exists(" + path + "," + none + ")," + value(elements) + ")";
  }

  /** Returns the condition that the item exists and that every guard holds. */
  String condition(String keyName, List<Guard<AttributeValue>> guards) {
    return condition(keyName, guards, List.of());
  }

  /** As {@link #condition(String, List)}, and that each of {@code more} holds. */
  String condition(
      String keyName,
      List<Guard<AttributeValue>> guards,
      List<Function<Expressions, String>> more) {
    List<Guard<AttributeValue>> needed =
        guards.stream().distinct().filter(guard -> !isImplied(guard, guards)).toList();
    List<Guard<AttributeValue>> byLeaves =
        needed.stream()
            .filter(
                guard ->
                    guard.kind() == Guard.Kind.EQUALS
                        && isSmallContainer(requireNonNull(guard.value())))
            .sorted(Comparator.comparingInt(guard -> count(requireNonNull(guard.value()))))
            .collect(Collectors.toCollection(ArrayList::new));
    // Tried on a copy, since the service refuses a placeholder that no expression uses.
    while (!byLeaves.isEmpty() && !fits(copy().spell(keyName, needed, byLeaves, more))) {
      byLeaves.remove(byLeaves.size() - 1);
    }
    return withinLimits(spell(keyName, needed, byLeaves, more));
  }

  /** A value that equals what was read is an object wherever that was. */
  private static boolean isImplied(Guard<AttributeValue> guard, List<Guard<AttributeValue>> all) {
    return guard.kind() == Guard.Kind.IS_OBJECT
        && all.stream()
            .anyMatch(
                other -> other.kind() == Guard.Kind.EQUALS && holdsMapAt(other, guard.path()));
  }

  private static boolean holdsMapAt(Guard<AttributeValue> equals, List<String> path) {
    if (Collections.indexOfSubList(path, equals.path()) != 0) {
      return false;
    }
    AttributeValue value = requireNonNull(equals.value());
    for (String name : path.subList(equals.path().size(), path.size())) {
      value = value.m().getOrDefault(name, AttributeValues.NULL);
    }
    return value.hasM();
  }

  private Expressions copy() {
    Expressions copy = new Expressions(names, values);
    copy.placeholders.putAll(placeholders);
    return copy;
  }

  private String spell(
      String keyName,
      List<Guard<AttributeValue>> guards,
      List<Guard<AttributeValue>> byLeaves,
      List<Function<Expressions, String>> more) {
    StringJoiner all = new StringJoiner(" AND ").add("attribute_exists(" + name(keyName) + ")");
    guards.forEach(guard -> all.add(spell(guard, byLeaves.contains(guard))));
    more.forEach(condition -> all.add(condition.apply(this)));
    return all.toString();
  }

  /** Returns a filter expression, or null if there are no guards. */
  @Nullable String filter(List<Guard<AttributeValue>> guards) {
    return guards.isEmpty()
        ? null
        : withinLimits(
            guards.stream().map(guard -> spell(guard, false)).collect(Collectors.joining(" AND ")));
  }

  private String spell(Guard<AttributeValue> guard, boolean byLeaves) {
    String path = path(guard.path());
    String holds =
        switch (guard.kind()) {
          case IS_OBJECT -> isMap(path);
          case IS_NOT_OBJECT -> "NOT " + isMap(path);
          case SAME ->
              path
                  + "="
                  + value(requireNonNull(guard.value()))
                  + (guard.orMissing() ? " OR " + isNull(path) : "");
          case ABSENT -> "(attribute_not_exists(" + path + ") OR " + isNull(path) + ")";
          case CONTAINS -> "contains(" + path + "," + value(requireNonNull(guard.value())) + ")";
          case EQUALS ->
              byLeaves
                  ? equal(path, requireNonNull(guard.value()))
                  : path + "=" + value(requireNonNull(guard.value()));
          case MISSING -> "attribute_not_exists(" + path + ")";
          case PRESENT -> "attribute_exists(" + path + ")";
          case VERSION_IN -> versionIn(path, guard.versions());
          case VERSION_NOT_IN -> "NOT " + versionIn(path, guard.versions());
          case AT_LEAST -> path + ">=" + value(requireNonNull(guard.value()));
          case ABOVE -> path + ">" + value(requireNonNull(guard.value()));
          case AT_MOST -> path + "<=" + value(requireNonNull(guard.value()));
          case BELOW -> path + "<" + value(requireNonNull(guard.value()));
          case LACKS ->
              "attribute_type(%1$s,%2$s) AND NOT contains(%1$s,%3$s)"
                  .formatted(path, value(LIST_TYPE), value(requireNonNull(guard.value())));
        };
    return guard.orMissing() ? "(attribute_not_exists(" + path + ") OR " + holds + ")" : holds;
  }

  private String isNull(String path) {
    return "attribute_type(" + path + "," + value(NULL_TYPE) + ")";
  }

  private String isMap(String path) {
    return "attribute_type(" + path + "," + value(MAP_TYPE) + ")";
  }

  private String versionIn(String path, Set<Long> versions) {
    List<String> ways = new ArrayList<>();
    if (versions.contains(0L)) {
      ways.add("attribute_not_exists(" + path + ")");
      ways.add(isNull(path));
    }
    for (List<Long> some : Chunks.of(List.copyOf(versions), MAX_OPERANDS_OF_IN)) {
      ways.add(
          some.stream()
              .map(version -> value(AttributeValues.number(version.toString())))
              .collect(Collectors.joining(",", path + " IN (", ")")));
    }
    return ways.size() == 1 ? ways.get(0) : "(" + String.join(" OR ", ways) + ")";
  }

  /**
   * The service compares whole maps, but compatible servers do not all; leaf by leaf works on each.
   */
  private String equal(String path, AttributeValue value) {
    if (!isSmallContainer(value)) {
      return path + "=" + value(value);
    }
    StringJoiner all =
        new StringJoiner(" AND ")
            .add(
                "size("
                    + path
                    + ")="
                    + value(
                        AttributeValues.number(
                            Integer.toString(value.m().size() + value.l().size()))));
    value.m().forEach((name, member) -> all.add(equal(path + "." + name(name), member)));
    for (int i = 0; i < value.l().size(); i++) {
      all.add(equal(path + "[" + i + "]", value.l().get(i)));
    }
    return all.toString();
  }

  private static boolean isSmallContainer(AttributeValue value) {
    return (value.hasM() || value.hasL()) && count(value) <= MAX_LEAVES;
  }

  private static int count(AttributeValue value) {
    return 1
        + Stream.concat(value.m().values().stream(), value.l().stream())
            .mapToInt(Expressions::count)
            .sum();
  }

  private String path(List<String> path) {
    return path.size() == 1
        ? name(path.get(0))
        : path.stream().map(this::name).collect(Collectors.joining("."));
  }

  private static boolean fits(String expression) {
    return expression.length() <= MAX_LENGTH
        && (expression.length() <= MAX_OPERATORS
            || OPERATOR.matcher(expression).results().count() <= MAX_OPERATORS);
  }

  private static String withinLimits(String expression) {
    if (!fits(expression)) {
      throw new DataValidationException(
          "",
          "The update makes too many changes for DynamoDB's limit of 4 KB and 300 operators in one expression. Send it as several updates");
    }
    return expression;
  }
}
