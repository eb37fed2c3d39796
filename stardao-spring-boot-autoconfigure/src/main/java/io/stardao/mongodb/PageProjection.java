package io.stardao.mongodb;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Set;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonValue;

/** Widens a projection, so that a cursor can be made from any row that it gives. */
final class PageProjection {
  private PageProjection() {}

  static BsonDocument keeping(Set<String> sortFields, BsonDocument projection) {
    BsonDocument widened = new BsonDocument();
    flatten("", projection, widened);
    boolean includes = isInclusion(widened);
    for (String field : sortFields) {
      widened.keySet().removeIf(other -> other.equals(field) || other.startsWith(field + "."));
      String parent =
          widened.keySet().stream()
              .filter(other -> field.startsWith(other + "."))
              .findFirst()
              .orElse(null);
      if (parent == null) {
        if (includes) {
          widened.put(field, new BsonInt32(1));
        }
      } else if (!isFlag(requireNonNull(widened.get(parent)))) {
        throw new IllegalArgumentException(
            "findPage sorts by '%s', which the projection of '%s' replaces. Give that another name"
                .formatted(field, parent));
      } else if (!includes) {
        widened.remove(parent);
      }
    }
    return widened;
  }

  /** Returns true if the rows that {@code projection} gives hold each of these fields as stored. */
  static boolean shows(Set<String> fields, BsonDocument projection) {
    BsonDocument flat = new BsonDocument();
    flatten("", projection, flat);
    return fields.stream().allMatch(field -> shows(field, flat));
  }

  private static boolean shows(String field, BsonDocument flat) {
    for (Map.Entry<String, BsonValue> named : flat.entrySet()) {
      if (named.getKey().startsWith(field + ".")) {
        return false;
      }
      if ((field + ".").startsWith(named.getKey() + ".")) {
        return isFlag(named.getValue()) && !isOff(named.getValue());
      }
    }
    return field.equals(BsonFormat.ID) || !isInclusion(flat);
  }

  /** The server reads {@code {a: {b: 1}}} as {@code {"a.b": 1}}. */
  private static void flatten(String prefix, BsonDocument projection, BsonDocument flat) {
    projection.forEach(
        (name, value) -> {
          if (value instanceof BsonDocument nested
              && !nested.isEmpty()
              && !nested.getFirstKey().startsWith("$")) {
            flatten(prefix + name + ".", nested, flat);
          } else {
            flat.put(prefix + name, value);
          }
        });
  }

  /** Returns true if the server leaves out the fields that {@code projection} does not name. */
  private static boolean isInclusion(BsonDocument projection) {
    // Only _id may be named against the sense of the rest.
    boolean excludes =
        projection.entrySet().stream()
            .anyMatch(field -> !field.getKey().equals(BsonFormat.ID) && isOff(field.getValue()));
    return !excludes
        && projection.values().stream().anyMatch(value -> !isOff(value) && !isNeutral(value));
  }

  /**
   * {@code $meta}, and {@code $slice} in its form with only numbers, leave the other fields alone.
   */
  private static boolean isNeutral(BsonValue value) {
    if (!value.isDocument()) {
      return false;
    }
    BsonValue slice = value.asDocument().get("$slice");
    return slice == null
        ? value.asDocument().containsKey("$meta")
        : !slice.isArray() || slice.asArray().stream().allMatch(BsonValue::isNumber);
  }

  private static boolean isFlag(BsonValue value) {
    return value.isNumber() || value.isBoolean();
  }

  private static boolean isOff(BsonValue value) {
    return isFlag(value) && !BsonFlags.isSet(value);
  }
}
