package io.stardao.mongodb;

import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import org.bson.BsonBinary;
import org.bson.BsonBoolean;
import org.bson.BsonDateTime;
import org.bson.BsonDecimal128;
import org.bson.BsonDocument;
import org.bson.BsonDouble;
import org.bson.BsonInt64;
import org.bson.BsonNull;
import org.bson.BsonObjectId;
import org.bson.BsonString;
import org.bson.BsonTimestamp;
import org.bson.BsonUndefined;
import org.bson.BsonValue;
import org.bson.types.Decimal128;
import org.bson.types.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * Sort values as the text in a cursor. Only plain values come back, so a forged one cannot hold an
 * operator.
 */
final class SortValues {
  private SortValues() {}

  static void write(String field, @Nullable BsonValue value, List<String> out) {
    if (value != null && value.isDocument() && field.equals(BsonFormat.ID)) {
      out.add("{" + value.asDocument().size());
      value
          .asDocument()
          .forEach(
              (name, part) -> {
                out.add(name);
                out.add(text(field, part));
              });
    } else {
      out.add(text(field, value == null ? BsonNull.VALUE : value));
    }
  }

  static BsonValue read(String field, Iterator<String> in) {
    String text = in.next();
    if (!field.equals(BsonFormat.ID)) {
      return parse(text);
    }
    if (!text.startsWith("{")) {
      return notNull(parse(text));
    }
    BsonDocument id = new BsonDocument();
    for (int left = Integer.parseInt(text.substring(1)); left > 0; left--) {
      String name = in.next();
      if (name.startsWith("$") || name.contains("\0")) {
        throw new IllegalArgumentException("Not a field name");
      }
      id.put(name, parse(in.next()));
    }
    return id;
  }

  private static BsonValue notNull(BsonValue id) {
    if (id.isNull() || id instanceof BsonUndefined) {
      throw new IllegalArgumentException("No id");
    }
    return id;
  }

  private static String text(String field, BsonValue value) {
    return switch (value.getBsonType()) {
      case NULL -> "-";
      case UNDEFINED -> "u";
      case STRING -> "s" + value.asString().getValue();
      case INT32, INT64 -> "l" + value.asNumber().longValue();
      case DOUBLE -> "d" + value.asDouble().getValue();
      case DECIMAL128 -> "m" + value.asDecimal128().getValue();
      case BOOLEAN -> "b" + value.asBoolean().getValue();
      case DATE_TIME -> "t" + value.asDateTime().getValue();
      case TIMESTAMP -> "p" + value.asTimestamp().getValue();
      case OBJECT_ID -> "o" + value.asObjectId().getValue().toHexString();
      case BINARY ->
          "x"
              + HexFormat.of().toHexDigits(value.asBinary().getType())
              + HexFormat.of().formatHex(value.asBinary().getData());
      default ->
          throw new IllegalArgumentException(
              "findPage sorts only by single values, but '"
                  + field
                  + "' holds a value of type "
                  + value.getBsonType());
    };
  }

  private static BsonValue parse(String tagged) {
    String text = tagged.substring(1);
    return switch (tagged.charAt(0)) {
      case '-' -> BsonNull.VALUE;
      case 'u' -> new BsonUndefined();
      case 's' -> new BsonString(text);
      case 'l' -> new BsonInt64(Long.parseLong(text));
      case 'd' -> new BsonDouble(Double.parseDouble(text));
      case 'm' -> new BsonDecimal128(Decimal128.parse(text));
      case 'b' -> BsonBoolean.valueOf(Boolean.parseBoolean(text));
      case 't' -> new BsonDateTime(Long.parseLong(text));
      case 'p' -> new BsonTimestamp(Long.parseLong(text));
      case 'o' -> new BsonObjectId(new ObjectId(text));
      case 'x' ->
          new BsonBinary(
              (byte) HexFormat.fromHexDigits(text, 0, 2),
              HexFormat.of().parseHex(text, 2, text.length()));
      default -> throw new IllegalArgumentException("Unknown type");
    };
  }
}
