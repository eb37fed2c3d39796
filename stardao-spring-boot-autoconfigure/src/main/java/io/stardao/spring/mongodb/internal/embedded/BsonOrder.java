package io.stardao.spring.mongodb.internal.embedded;

import de.bwaldvogel.mongo.backend.Missing;
import de.bwaldvogel.mongo.backend.Utils;
import de.bwaldvogel.mongo.bson.BinData;
import de.bwaldvogel.mongo.bson.BsonJavaScript;
import de.bwaldvogel.mongo.bson.BsonRegularExpression;
import de.bwaldvogel.mongo.bson.BsonTimestamp;
import de.bwaldvogel.mongo.bson.Decimal128;
import de.bwaldvogel.mongo.bson.Document;
import de.bwaldvogel.mongo.bson.LegacyUUID;
import de.bwaldvogel.mongo.bson.MaxKey;
import de.bwaldvogel.mongo.bson.MinKey;
import de.bwaldvogel.mongo.bson.ObjectId;
import de.bwaldvogel.mongo.exception.BadValueException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;

/**
 * MongoDB's order of values. The server library's own puts NaN last, rounds large numbers, and
 * compares text by UTF-16 units.
 */
final class BsonOrder {
  /** The groups of types that compare with one another, in the order that they sort. */
  enum Bracket {
    MIN_KEY,
    NULL,
    NUMBER,
    STRING,
    DOCUMENT,
    ARRAY,
    BINARY,
    OBJECT_ID,
    BOOLEAN,
    DATE,
    TIMESTAMP,
    REGEX,
    CODE,
    MAX_KEY
  }

  private static final Map<Class<?>, Bracket> BRACKETS =
      Map.ofEntries(
          Map.entry(MinKey.class, Bracket.MIN_KEY),
          Map.entry(Missing.class, Bracket.NULL),
          Map.entry(Integer.class, Bracket.NUMBER),
          Map.entry(Long.class, Bracket.NUMBER),
          Map.entry(Double.class, Bracket.NUMBER),
          Map.entry(Decimal128.class, Bracket.NUMBER),
          Map.entry(String.class, Bracket.STRING),
          Map.entry(Document.class, Bracket.DOCUMENT),
          Map.entry(BinData.class, Bracket.BINARY),
          Map.entry(LegacyUUID.class, Bracket.BINARY),
          Map.entry(UUID.class, Bracket.BINARY),
          Map.entry(ObjectId.class, Bracket.OBJECT_ID),
          Map.entry(Boolean.class, Bracket.BOOLEAN),
          Map.entry(Instant.class, Bracket.DATE),
          Map.entry(BsonTimestamp.class, Bracket.TIMESTAMP),
          Map.entry(BsonRegularExpression.class, Bracket.REGEX),
          Map.entry(BsonJavaScript.class, Bracket.CODE),
          Map.entry(MaxKey.class, Bracket.MAX_KEY));

  private BsonOrder() {}

  /** Here and below, null is given as {@link Missing}. */
  static Bracket bracketOf(Object value) {
    Bracket bracket = BRACKETS.get(value.getClass());
    if (bracket == null && !(value instanceof Collection)) {
      throw new BadValueException("The embedded server cannot compare a " + value.getClass());
    }
    return bracket == null ? Bracket.ARRAY : bracket;
  }

  static int compare(Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return x.compareTo(y);
    }
    Bracket bracket = bracketOf(a);
    if (a.getClass() != b.getClass() && bracket != bracketOf(b)) {
      return bracket.compareTo(bracketOf(b));
    }
    return switch (bracket) {
      case MIN_KEY, NULL, MAX_KEY -> 0;
      case NUMBER -> compareNumbers((Number) a, (Number) b);
      case STRING -> compareText((String) a, (String) b);
      case DOCUMENT, ARRAY, REGEX, CODE -> compareParts(partsOf(a), partsOf(b));
      case BINARY -> Arrays.compareUnsigned(bytesOf(a), bytesOf(b));
      case OBJECT_ID -> ((ObjectId) a).compareTo((ObjectId) b);
      case BOOLEAN -> ((Boolean) a).compareTo((Boolean) b);
      case DATE -> ((Instant) a).compareTo((Instant) b);
      case TIMESTAMP -> ((BsonTimestamp) a).compareTo((BsonTimestamp) b);
    };
  }

  static boolean isNan(Object value) {
    return value instanceof Number number
        && !isFinite(number)
        && Double.isNaN(number.doubleValue());
  }

  /** Returns the value at a dotted path, or the first array on the way to it. */
  static Object valueAt(Document row, String path) {
    int dot = path.indexOf('.');
    Object value = Missing.ofNullable(row.get(dot < 0 ? path : path.substring(0, dot)));
    if (dot < 0 || value instanceof Collection) {
      return value;
    }
    return value instanceof Document inner
        ? valueAt(inner, path.substring(dot + 1))
        : Missing.getInstance();
  }

  /** Returns the order of rows for a {@code sort} that names fields. */
  static Comparator<Document> of(Document sort) {
    Comparator<Document> order = Comparator.comparingInt(row -> 0);
    for (String path : sort.keySet()) {
      if (!(sort.get(path) instanceof Number direction) || Math.abs(direction.doubleValue()) != 1) {
        throw new BadValueException("The embedded server sorts only by 1 or -1, not by " + sort);
      }
      int sign = direction.intValue();
      order =
          order.thenComparing(row -> sortValue(row, path, sign), (a, b) -> sign * compare(a, b));
    }
    return order;
  }

  /** An array sorts by the element that would come first, and an empty one below null. */
  private static Object sortValue(Document row, String path, int sign) {
    Object value = valueAt(row, path);
    if (value instanceof Collection) {
      value = Missing.ofNullable(Utils.getSubdocumentValueCollectionAware(row, path));
    }
    return value instanceof Collection<?> elements
        ? elements.stream()
            .map(Missing::ofNullable)
            .min((a, b) -> sign * compare(a, b))
            .orElse(MinKey.getInstance())
        : value;
  }

  private static int compareNumbers(Number a, Number b) {
    if (!isFinite(a) || !isFinite(b)) {
      return isNan(a) || isNan(b)
          ? Boolean.compare(isNan(b), isNan(a))
          : Double.compare(isFinite(a) ? 0 : a.doubleValue(), isFinite(b) ? 0 : b.doubleValue());
    }
    if (fitsDouble(a) && fitsDouble(b)) {
      // Adding zero makes -0.0 positive.
      return Double.compare(a.doubleValue() + 0.0, b.doubleValue() + 0.0);
    }
    return exact(a).compareTo(exact(b));
  }

  private static boolean fitsDouble(Number number) {
    return number instanceof Double || number instanceof Integer;
  }

  private static boolean isFinite(Number number) {
    return number instanceof Decimal128 decimal
        ? org.bson.types.Decimal128.fromIEEE754BIDEncoding(decimal.getHigh(), decimal.getLow())
            .isFinite()
        : Double.isFinite(number.doubleValue());
  }

  private static BigDecimal exact(Number number) {
    if (number instanceof Decimal128 decimal) {
      return decimal.toBigDecimal();
    }
    return number instanceof Double
        ? new BigDecimal(number.doubleValue())
        : BigDecimal.valueOf(number.longValue());
  }

  /** By code points, which is the order of the UTF-8 bytes. */
  private static int compareText(String a, String b) {
    for (int i = 0; i < Math.min(a.length(), b.length()); i++) {
      if (a.charAt(i) != b.charAt(i)) {
        return Integer.compare(a.codePointAt(i), b.codePointAt(i));
      }
    }
    return Integer.compare(a.length(), b.length());
  }

  private static int compareParts(List<Object> a, List<Object> b) {
    for (int i = 0; i < Math.min(a.size(), b.size()); i++) {
      int order = compare(a.get(i), b.get(i));
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(a.size(), b.size());
  }

  /** A document's fields compare by their type first, then by name, then by value. */
  @SuppressWarnings("EnumOrdinal") // The order of the brackets is their meaning.
  private static List<Object> partsOf(Object value) {
    if (value instanceof BsonRegularExpression regex) {
      return List.of(regex.getPattern(), Objects.toString(regex.getOptions(), ""));
    }
    if (value instanceof BsonJavaScript script) {
      return List.of(script.getCode());
    }
    if (value instanceof Collection<?> elements) {
      return elements.stream().map(Missing::ofNullable).toList();
    }
    List<Object> parts = new ArrayList<>();
    for (Map.Entry<String, Object> field : ((Document) value).entrySet()) {
      Object part = Missing.ofNullable(field.getValue());
      Collections.addAll(parts, bracketOf(part).ordinal(), field.getKey(), part);
    }
    return parts;
  }

  /** Binary values compare by their length first, then by subtype, then by content. */
  private static byte[] bytesOf(Object binary) {
    byte[] data = binary instanceof BinData plain ? plain.getData() : null;
    int length = data == null ? 2 * Long.BYTES : data.length;
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + 1 + length);
    bytes.putInt(length);
    if (data != null) {
      bytes.put((byte) 0).put(data);
    } else {
      boolean legacy = binary instanceof LegacyUUID;
      UUID uuid = legacy ? ((LegacyUUID) binary).getUuid() : (UUID) binary;
      bytes
          .put((byte) (legacy ? 3 : 4))
          .order(legacy ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      bytes.putLong(uuid.getMostSignificantBits()).putLong(uuid.getLeastSignificantBits());
    }
    return bytes.array();
  }
}
