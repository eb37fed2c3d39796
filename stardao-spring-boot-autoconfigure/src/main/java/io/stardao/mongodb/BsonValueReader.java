package io.stardao.mongodb;

import io.stardao.mapping.internal.ValueReader;
import java.lang.reflect.Type;
import java.util.Objects;
import java.util.UUID;
import org.bson.BsonBinary;
import org.bson.BsonBinarySubType;
import org.bson.BsonReader;
import org.bson.BsonType;
import org.bson.UuidRepresentation;
import org.jspecify.annotations.Nullable;

/** Reads values straight from the driver's reader. */
final class BsonValueReader implements ValueReader {
  private final BsonReader in;
  private final UuidRepresentation uuids;
  private BsonType current;

  BsonValueReader(BsonReader in, UuidRepresentation uuids) {
    this.in = in;
    this.uuids = uuids;
    // A reader that has not started stands before a document.
    this.current = Objects.requireNonNullElse(in.getCurrentBsonType(), BsonType.DOCUMENT);
  }

  @Override
  public Type type() {
    return switch (current) {
      case STRING -> Type.STRING;
      case INT32, INT64, DOUBLE, DECIMAL128 -> Type.NUMBER;
      case BOOLEAN -> Type.BOOLEAN;
      case DATE_TIME -> Type.DATE;
      case DOCUMENT -> Type.OBJECT;
      case ARRAY -> Type.ARRAY;
      case OBJECT_ID -> Type.OBJECT_ID;
      case BINARY -> BsonBinarySubType.isUuid(in.peekBinarySubType()) ? Type.UUID : Type.BINARY;
      case NULL, UNDEFINED -> Type.NULL;
      default -> Type.OTHER;
    };
  }

  @Override
  public void startObject() {
    in.readStartDocument();
  }

  @Override
  public @Nullable String nextName() {
    current = in.readBsonType();
    if (current != BsonType.END_OF_DOCUMENT) {
      return in.readName();
    }
    in.readEndDocument();
    return null;
  }

  @Override
  public void startArray() {
    in.readStartArray();
  }

  @Override
  public boolean nextElement() {
    current = in.readBsonType();
    if (current != BsonType.END_OF_DOCUMENT) {
      return true;
    }
    in.readEndArray();
    return false;
  }

  @Override
  public void skip() {
    in.skipValue();
  }

  @Override
  public String readString() {
    return in.readString();
  }

  @Override
  public Number readNumber() {
    return switch (current) {
      case INT32 -> Integer.valueOf(in.readInt32());
      case INT64 -> Long.valueOf(in.readInt64());
      case DOUBLE -> Double.valueOf(in.readDouble());
      default -> Decimals.toJava(in.readDecimal128());
    };
  }

  @Override
  public long readLong() {
    return switch (current) {
      case INT32 -> in.readInt32();
      case INT64 -> in.readInt64();
      default -> ValueReader.super.readLong();
    };
  }

  @Override
  public boolean readBoolean() {
    return in.readBoolean();
  }

  @Override
  public long readDate() {
    return in.readDateTime();
  }

  @Override
  public UUID readUuid() {
    BsonBinary binary = in.readBinaryData();
    if (binary.getType() == BsonBinarySubType.UUID_STANDARD.getValue()) {
      return binary.asUuid();
    }
    // Subtype 3 does not say its byte order. Unless told otherwise, it is Stardao 0.3's.
    return binary.asUuid(
        uuids == UuidRepresentation.STANDARD ? UuidRepresentation.JAVA_LEGACY : uuids);
  }

  @Override
  public String readObjectId() {
    return in.readObjectId().toHexString();
  }

  @Override
  public byte[] readBinary() {
    return in.readBinaryData().getData();
  }

  @Override
  public boolean legacyTimesAreMillis() {
    return false;
  }
}
