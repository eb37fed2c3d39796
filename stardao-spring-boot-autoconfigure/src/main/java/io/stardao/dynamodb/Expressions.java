package io.stardao.dynamodb;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.internal.Guard;
import io.stardao.dao.internal.Write;
import io.stardao.exception.DataValidationException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Builds the expressions of one request. Every name and value goes in through a placeholder. */
final class Expressions {
  private static final int MAX_LENGTH = 4096;
  private static final int MAX_OPERATORS = 300;

  /** A container up to this many values is compared leaf by leaf. */
  private static final int MAX_LEAVES = 40;

  private static final Pattern SET_CLAUSE =
      Pattern.compile("(?<![#:\\w.])SET(?!\\w)", Pattern.CASE_INSENSITIVE);
  private static final Pattern OPERATOR = Pattern.compile("=|\\w\\(| (?:AND|OR|IN) |NOT ");
  private static final AttributeValue MAP_TYPE = AttributeValues.string("M");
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
      String version = path(increment.path());
      sets.add(
          version
              + "=if_not_exists("
              + version
              + ","
              + value(ZERO)
              + ")+"
              + value(increment.value()));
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

  /** Returns the condition that the item exists and that every guard holds. */
  String condition(String keyName, List<Guard<AttributeValue>> guards) {
    StringJoiner all = new StringJoiner(" AND ").add("attribute_exists(" + name(keyName) + ")");
    for (Guard<AttributeValue> guard : guards) {
      String path = path(guard.path());
      all.add(
          switch (guard.kind()) {
            case IS_OBJECT -> isMap(path);
            case IS_NOT_OBJECT -> "NOT " + isMap(path);
            case EQUALS -> equal(path, requireNonNull(guard.value()));
            case VERSION_IN -> versionIn(path, guard.versions());
          });
    }
    return withinLimits(all.toString());
  }

  private String isMap(String path) {
    return "attribute_type(" + path + "," + value(MAP_TYPE) + ")";
  }

  private String versionIn(String path, Set<Long> versions) {
    String in =
        path
            + " IN ("
            + versions.stream()
                .map(version -> value(AttributeValues.number(version.toString())))
                .collect(Collectors.joining(","))
            + ")";
    return versions.contains(0L) ? "(attribute_not_exists(" + path + ") OR " + in + ")" : in;
  }

  /**
   * The service compares whole maps, but compatible servers do not all; leaf by leaf works on each.
   */
  private String equal(String path, AttributeValue value) {
    if ((!value.hasM() && !value.hasL()) || count(value) > MAX_LEAVES) {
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

  private static String withinLimits(String expression) {
    if (expression.length() > MAX_LENGTH
        || (expression.length() > MAX_OPERATORS
            && OPERATOR.matcher(expression).results().count() > MAX_OPERATORS)) {
      throw new DataValidationException(
          "",
          "The update makes too many changes for DynamoDB's limit of 4 KB and 300 operators in one expression. Send it as several updates");
    }
    return expression;
  }
}
