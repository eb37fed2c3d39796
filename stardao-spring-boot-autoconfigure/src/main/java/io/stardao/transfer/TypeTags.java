package io.stardao.transfer;

import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.Tree;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Where the model does not say which type a value has and JSON cannot, the file does: {@code
 * {"$stardao.date":"2021-03-04T05:06:07Z"}}.
 */
final class TypeTags {
  static final String PREFIX = "$stardao.";

  /** Wraps a user's own map that would be taken for a tag. */
  static final String MAP = PREFIX + "map";

  private TypeTags() {}

  /** Returns the tag that a scalar needs, or null if plain JSON gives it back as it is. */
  static @Nullable String tagOf(Object value) {
    String type = null;
    if (value instanceof Instant) {
      type = "date";
    } else if (value instanceof UUID) {
      type = "uuid";
    } else if (value instanceof Tree.Oid) {
      type = "objectId";
    } else if (value instanceof Tree.Bytes) {
      type = "binary";
    } else if (value instanceof Tree.Bson) {
      type = "bson";
    } else if (value instanceof BigDecimal) {
      type = "decimal";
    } else if (value instanceof Long number && number == number.intValue()) {
      type = "long";
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      type = "double";
    }
    return type == null ? null : PREFIX + type;
  }

  /** Returns the only key of an object that has the form of a tag, else null. */
  static @Nullable String tagIn(Map<?, ?> object) {
    return object.size() == 1
            && object.keySet().iterator().next() instanceof String key
            && key.startsWith(PREFIX)
        ? key
        : null;
  }

  static Object read(String tag, String text) {
    return switch (tag.substring(PREFIX.length())) {
      case "date" -> Instant.parse(text);
      case "uuid" -> UUID.fromString(text);
      case "objectId" -> new Tree.Oid(text);
      case "binary" -> new Tree.Bytes(text);
      case "bson" -> ExtendedJson.exact(text);
      case "decimal" -> new BigDecimal(text);
      case "long" -> Long.valueOf(text);
      case "double" -> Double.valueOf(text);
      default -> throw new CodecException("has the unknown type " + tag);
    };
  }
}
