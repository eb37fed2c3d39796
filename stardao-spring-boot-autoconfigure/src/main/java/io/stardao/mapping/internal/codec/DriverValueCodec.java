package io.stardao.mapping.internal.codec;

import static java.util.Objects.requireNonNull;

import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.Tree;
import io.stardao.mapping.internal.tree.ValueReader;
import io.stardao.mapping.internal.tree.ValueWriter;
import java.math.BigDecimal;
import java.util.UUID;
import org.bson.BsonArray;
import org.bson.BsonBinary;
import org.bson.BsonBoolean;
import org.bson.BsonDateTime;
import org.bson.BsonDecimal128;
import org.bson.BsonDocument;
import org.bson.BsonDouble;
import org.bson.BsonInt32;
import org.bson.BsonInt64;
import org.bson.BsonNull;
import org.bson.BsonObjectId;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.bson.RawBsonDocument;
import org.bson.codecs.BsonDocumentCodec;
import org.bson.types.Binary;
import org.bson.types.Decimal128;
import org.bson.types.ObjectId;

/**
 * A {@code BsonValue} or a {@code Binary}, which keeps its BSON type. Only a model that has one
 * loads this class.
 */
public final class DriverValueCodec implements Codec {
  private final Class<?> type;

  private DriverValueCodec(Class<?> type) {
    this.type = type;
  }

  public static Codec of(Class<?> type) {
    return new DriverValueCodec(type);
  }

  /** What every store gives back unchanged is written plainly, and the rest as BSON. */
  @Override
  public void write(ValueWriter out, Object value) {
    if (value instanceof BsonDocument document) {
      out.startObject(document.size());
      document.forEach(
          (name, member) -> {
            out.name(MapCodec.storable(name));
            write(out, member);
          });
      out.endObject();
    } else if (value instanceof BsonArray array) {
      out.startArray(array.size());
      array.forEach(element -> write(out, element));
      out.endArray();
    } else if (value instanceof BsonString text) {
      out.writeString(text.getValue());
    } else if (value instanceof BsonInt32 number) {
      out.writeInt(number.getValue());
    } else if (value instanceof BsonBoolean flag) {
      out.writeBoolean(flag.getValue());
    } else if (value instanceof BsonNull) {
      out.writeNull();
    } else if (value instanceof BsonBinary binary && binary.getType() == 0) {
      out.writeBinary(binary.getData());
    } else {
      BsonValues.write(out, value);
    }
  }

  @Override
  public Object read(ValueReader in) {
    BsonValue stored = valueAt(in);
    if (type == Binary.class && stored instanceof BsonBinary binary) {
      return new Binary(binary.getType(), binary.getData());
    }
    if (type == RawBsonDocument.class && stored instanceof BsonDocument document) {
      return new RawBsonDocument(document, new BsonDocumentCodec());
    }
    if (!type.isInstance(stored)) {
      throw new CodecException(
          "is stored as " + stored.getBsonType() + ", which is no " + type.getSimpleName());
    }
    return stored;
  }

  private static BsonValue valueAt(ValueReader in) {
    if (in.type() == ValueReader.Type.OBJECT) {
      BsonDocument document = new BsonDocument();
      in.startObject();
      for (String name = in.nextName(); name != null; name = in.nextName()) {
        document.put(name, valueAt(in));
      }
      return document;
    }
    if (in.type() == ValueReader.Type.ARRAY) {
      BsonArray array = new BsonArray();
      in.startArray();
      while (in.nextElement()) {
        array.add(valueAt(in));
      }
      return array;
    }
    Tree.Bson exact = in.type() == ValueReader.Type.STRING ? null : in.readAnyBson();
    return exact != null
        ? requireNonNull(BsonDocument.parse(exact.json()).get(Tree.Bson.FIELD))
        : plainAt(in);
  }

  private static BsonValue plainAt(ValueReader in) {
    return switch (in.type()) {
      case STRING -> new BsonString(in.readString());
      case BOOLEAN -> BsonBoolean.valueOf(in.readBoolean());
      case NUMBER -> numberOf(in.readUntypedNumber());
      case DATE -> new BsonDateTime(in.readDate());
      case UUID -> new BsonBinary(in.readUuid());
      case OBJECT_ID -> new BsonObjectId(new ObjectId(in.readObjectId()));
      case BINARY -> new BsonBinary(in.readBinary());
      case NULL -> {
        in.skip();
        yield BsonNull.VALUE;
      }
      case OBJECT, ARRAY, OTHER -> throw CodecException.unexpected(in, "a single BSON value");
    };
  }

  private static BsonValue numberOf(Number number) {
    if (number instanceof BigDecimal decimal) {
      return new BsonDecimal128(new Decimal128(decimal));
    }
    if (number instanceof Integer) {
      return new BsonInt32(number.intValue());
    }
    return number instanceof Long
        ? new BsonInt64(number.longValue())
        : new BsonDouble(number.doubleValue());
  }
}
