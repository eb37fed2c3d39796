package io.stardao.transfer;

import io.stardao.mapping.internal.codec.ObjectIds;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.Tree;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** MongoDB's extended JSON: the old strict mode that Stardao 0.3 exported, and version 2. */
final class ExtendedJson {
  private static final int LEGACY_UUID = 3;
  private static final int STANDARD_UUID = 4;
  private static final int UUID_BYTES = 16;

  private static final Pattern NO_BIG_DECIMAL = Pattern.compile("NaN|-?Infinity|-0+(\\.0*)?(E.*)?");

  /** The members of the values that have no form outside MongoDB. */
  private static final Set<Set<String>> MONGO_ONLY =
      Set.of(
          Set.of("$timestamp"),
          Set.of("$regularExpression"),
          Set.of("$regex", "$options"),
          Set.of("$minKey"),
          Set.of("$maxKey"),
          Set.of("$code"),
          Set.of("$code", "$scope"),
          Set.of("$symbol"),
          Set.of("$dbPointer"));

  private static final boolean HAS_DRIVER =
      ExtendedJson.class.getResource("/org/bson/Document.class") != null;

  private ExtendedJson() {}

  /**
   * Returns the scalar that an object stands for, or null if it is an ordinary object.
   *
   * @param inDocument whether it stands in a {@code Document}, which keeps a binary's subtype
   */
  static @Nullable Object read(Map<?, ?> object, boolean inDocument) {
    if (MONGO_ONLY.contains(object.keySet())
        || (object.size() == 1
            && object.get("$numberDecimal") instanceof String decimal
            && NO_BIG_DECIMAL.matcher(decimal).matches())) {
      return exact(object);
    }
    if (object.size() == 2
        && object.get("$binary") instanceof String base64
        && object.get("$type") instanceof String subtype) {
      return binary(base64, subtype, inDocument);
    }
    if (object.size() != 1) {
      return null;
    }
    Map.Entry<?, ?> only = object.entrySet().iterator().next();
    Object value = only.getValue();
    return switch ((String) only.getKey()) {
      case "$oid" -> objectId(String.valueOf(value));
      case "$numberInt" -> Integer.valueOf(String.valueOf(value));
      case "$numberLong" -> Long.valueOf(String.valueOf(value));
      case "$numberDouble" -> Double.valueOf(String.valueOf(value));
      case "$numberDecimal" -> new BigDecimal(String.valueOf(value));
      case "$uuid" -> UUID.fromString(String.valueOf(value));
      case "$date" -> date(value instanceof Map<?, ?> wrapped ? read(wrapped, false) : value);
      case "$binary" ->
          value instanceof Map<?, ?> parts
                  && parts.get("base64") instanceof String base64
                  && parts.get("subType") instanceof String subtype
              ? binary(base64, subtype, inDocument)
              : null;
      default -> null;
    };
  }

  private static Tree.Bson exact(Map<?, ?> value) {
    return exact(JsonMapper.shared().writeValueAsString(Map.of(Tree.Bson.FIELD, value)));
  }

  static Tree.Bson exact(String json) {
    if (!HAS_DRIVER) {
      throw new CodecException(
          "is of a type that only MongoDB has, and its driver is not on the class path");
    }
    return new Tree.Bson(json);
  }

  private static Object objectId(String hex) {
    if (!ObjectIds.isValid(hex)) {
      throw new CodecException("is not an ObjectId");
    }
    return new Tree.Oid(hex.toLowerCase(Locale.ROOT));
  }

  private static Instant date(@Nullable Object value) {
    return value instanceof String text
        ? Instant.parse(ForeignSpellings.isoTime(text))
        : Instant.ofEpochMilli(Long.parseLong(String.valueOf(value)));
  }

  private static Object binary(String base64, String hexSubtype, boolean keepSubtype) {
    int subtype = Integer.parseInt(hexSubtype, 16);
    if (subtype != LEGACY_UUID && subtype != STANDARD_UUID) {
      return keepSubtype && subtype != 0
          ? exact(Map.of("$binary", Map.of("base64", base64, "subType", hexSubtype)))
          : new Tree.Bytes(base64);
    }
    ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(base64));
    if (bytes.remaining() != UUID_BYTES) {
      throw new CodecException("is not a UUID");
    }
    // The old Java driver reversed each half.
    bytes.order(subtype == LEGACY_UUID ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    return new UUID(bytes.getLong(), bytes.getLong());
  }
}
