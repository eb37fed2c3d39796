package io.stardao.mongodb;

import io.stardao.dao.internal.Schema;
import io.stardao.exception.internal.LogText;
import io.stardao.mapping.internal.codec.Codec;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.MemberName;
import io.stardao.model.internal.Property;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.bson.BsonBinarySubType;
import org.bson.BsonValue;
import org.bson.RawBsonDocument;
import org.jspecify.annotations.Nullable;

/**
 * Notices a key or an indexed value that another program stored in a form of its own. Reading is
 * wider than writing, so such a row loads, but the server does not take its value for the one that
 * we would look for.
 */
final class ForeignForms {
  private static final System.Logger LOG = System.getLogger(ForeignForms.class.getName());

  private final Schema schema;
  private final BsonFormat format;

  /** The properties that have not been reported yet. */
  private volatile Watched[] watched;

  /** {@code sound} holds the forms that were found to be our own, so that each is tried once. */
  private record Watched(Property property, MemberName name, Set<Object> sound) {}

  ForeignForms(Schema schema, BsonFormat format) {
    this.schema = schema;
    this.format = format;
    this.watched =
        schema.shape().properties().stream()
            .filter(
                property ->
                    schema.keys().properties().contains(property)
                        || schema.indexes().actOn(property))
            .map(
                property ->
                    new Watched(
                        property,
                        new MemberName(schema.model().nameOf(property)),
                        ConcurrentHashMap.newKeySet()))
            .toArray(Watched[]::new);
  }

  /** Checks a row that has loaded. It runs for every row, so it only walks the bytes. */
  void check(RawBsonDocument row) {
    Watched[] all = watched;
    BsonValueReader fields = BsonFormat.readerOf(row, format.uuids());
    fields.startObject();
    for (int left = all.length; left > 0; ) {
      Watched found = advanceToAny(fields, all);
      if (found != null) {
        left--;
        Object form = formOf(fields, found.property());
        if (!found.sound().contains(form) && isSound(row, found, fields.toDriverValue())) {
          found.sound().add(form);
        }
      } else if (!fields.advance()) {
        return;
      }
    }
  }

  private static @Nullable Watched advanceToAny(BsonValueReader fields, Watched[] all) {
    for (Watched each : all) {
      if (fields.nextIs(each.name())) {
        return each;
      }
    }
    return null;
  }

  /** A form is a type, a binary subtype, or one of an enum's names, which may be a former one. */
  private static Object formOf(BsonValueReader value, Property property) {
    if (value.tag == BsonBytes.STRING && property.valueClass().isEnum()) {
      return value.readString();
    }
    return value.tag == BsonBytes.BINARY ? (Object) value.subtype() : (Object) (int) value.tag;
  }

  private boolean isSound(RawBsonDocument row, Watched each, BsonValue stored) {
    Property property = each.property();
    Codec codec = schema.model().codecOf(property);
    BsonValue own;
    try {
      Object value = format.decode(codec, stored);
      if (value == null) {
        return true;
      }
      own = format.encode(codec, value, 1);
    } catch (CodecException noLookupTakesIt) {
      return true;
    }
    boolean same =
        (property.valueClass().isEnum() && stored.isString())
            ? stored.equals(own)
            : describe(stored).equals(describe(own));
    // A load by id asks for both.
    if (same
        || (each.name().text().equals(BsonFormat.ID) && stored.isObjectId() && own.isString())) {
      return true;
    }
    if (stopWatching(each)) {
      LOG.log(Level.ERROR, message(row, property, stored, own));
    }
    return false;
  }

  private synchronized boolean stopWatching(Watched reported) {
    List<Watched> before = List.of(watched);
    watched = Stream.of(watched).filter(each -> !each.equals(reported)).toArray(Watched[]::new);
    return before.contains(reported);
  }

  private String message(RawBsonDocument row, Property property, BsonValue stored, BsonValue own) {
    String consequence =
        schema.keys().properties().contains(property)
            ? "a load by its id misses it, and a create with that id makes a second row"
            : "its index takes it for another value: a look-up misses the row, @Unique lets a duplicate in, and @ExpiresAt does not act";
    String difference =
        describe(stored).equals(describe(own))
            ? "under a name that is not its constant's own"
            : "as %s, but this DAO writes %s".formatted(describe(stored), describe(own));
    return "%s %s holds '%s' %s. The row loads, but %s. %s. This is logged once"
        .formatted(
            schema.modelClass().getSimpleName(),
            LogText.of(String.valueOf(format.describeId(row))),
            property,
            difference,
            consequence,
            remedy(property, stored, own));
  }

  private static String remedy(Property property, BsonValue stored, BsonValue own) {
    String convert = "convert the stored values with a migration";
    if (stored.isObjectId() && property.valueClass() == String.class) {
      return "If all rows hold an ObjectId there, mark the property @StoredAsObjectId, and drop its unique index if it has one, so that initTable builds it anew; otherwise "
          + convert;
    }
    if (isUuid(stored) && isUuid(own)) {
      return "If all rows have that form, set spring.stardao.mongodb.uuid-representation=%s, or DaoContext's uuidEncoding; otherwise %s"
          .formatted(isOldUuid(stored) ? "java-legacy" : "standard", convert);
    }
    return "Give the property the type that is stored, or " + convert;
  }

  /** Returns the same text for the types that the server compares by value. */
  private static String describe(BsonValue value) {
    if (value.isNumber() || value.isDecimal128()) {
      return "a number";
    }
    return value.isBinary()
        ? "binary subtype " + Byte.toUnsignedInt(value.asBinary().getType())
        : "the BSON type " + value.getBsonType().name().toLowerCase(Locale.ROOT);
  }

  private static boolean isUuid(BsonValue value) {
    return value.isBinary() && BsonBinarySubType.isUuid(value.asBinary().getType());
  }

  private static boolean isOldUuid(BsonValue uuid) {
    return uuid.asBinary().getType() == BsonBinarySubType.UUID_LEGACY.getValue();
  }
}
