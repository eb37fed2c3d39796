package io.stardao.mongodb;

import static io.stardao.mongodb.BsonBytes.ARRAY;
import static io.stardao.mongodb.BsonBytes.BINARY;
import static io.stardao.mongodb.BsonBytes.BOOLEAN;
import static io.stardao.mongodb.BsonBytes.DATE_TIME;
import static io.stardao.mongodb.BsonBytes.DECIMAL128;
import static io.stardao.mongodb.BsonBytes.DOCUMENT;
import static io.stardao.mongodb.BsonBytes.DOUBLE;
import static io.stardao.mongodb.BsonBytes.INT32;
import static io.stardao.mongodb.BsonBytes.INT64;
import static io.stardao.mongodb.BsonBytes.NULL;
import static io.stardao.mongodb.BsonBytes.OBJECT_ID;
import static io.stardao.mongodb.BsonBytes.STRING;
import static io.stardao.mongodb.BsonBytes.UNDEFINED;
import static io.stardao.mongodb.BsonBytes.getInt;
import static io.stardao.mongodb.BsonBytes.getLong;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.stardao.mapping.internal.codec.BsonValues;
import io.stardao.mapping.internal.tree.MemberName;
import io.stardao.mapping.internal.tree.Tree;
import io.stardao.mapping.internal.tree.ValueReader;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.UUID;
import java.util.stream.IntStream;
import org.bson.BsonBinary;
import org.bson.BsonBinarySubType;
import org.bson.BsonDocument;
import org.bson.UuidRepresentation;
import org.bson.types.Decimal128;
import org.jspecify.annotations.Nullable;

/** Reads values straight from a document's bytes. */
final class BsonValueReader extends BsonCursor implements ValueReader {
  private static final int UUID_BYTES = 16;
  private static final Type[] TYPES =
      IntStream.range(0, 256).mapToObj(BsonValueReader::typeOf).toArray(Type[]::new);

  private final UuidRepresentation uuids;

  BsonValueReader(byte[] bytes, int from, int to, UuidRepresentation uuids) {
    super(bytes, from, to);
    this.uuids = uuids;
  }

  @Override
  public Type type() {
    return tag == BINARY && isUuid() ? Type.UUID : TYPES[tag & 0xFF];
  }

  private static Type typeOf(int tag) {
    return switch (tag) {
      case STRING -> Type.STRING;
      case INT32, INT64, DOUBLE, DECIMAL128 -> Type.NUMBER;
      case BOOLEAN -> Type.BOOLEAN;
      case DATE_TIME -> Type.DATE;
      case DOCUMENT -> Type.OBJECT;
      case ARRAY -> Type.ARRAY;
      case OBJECT_ID -> Type.OBJECT_ID;
      case BINARY -> Type.BINARY;
      case NULL, UNDEFINED -> Type.NULL;
      default -> Type.OTHER;
    };
  }

  @Override
  public void startObject() {
    enter();
  }

  @Override
  public @Nullable String nextName() {
    int name = next + 1;
    return advance() ? new String(bytes, name, at - 1 - name, UTF_8) : null;
  }

  @Override
  public boolean nextIs(MemberName name) {
    return advanceTo(name.bytes());
  }

  @Override
  public void startArray() {
    enter();
  }

  @Override
  public boolean nextElement() {
    return advance();
  }

  @Override
  public void skip() {
    // The cursor already knows where the next value starts.
  }

  @Override
  public String readString() {
    int text = at + Integer.BYTES;
    return new String(bytes, text, next - 1 - text, UTF_8);
  }

  @Override
  public Number readNumber() {
    return switch (tag) {
      case INT32 -> Integer.valueOf(getInt(bytes, at));
      case INT64 -> Long.valueOf(getLong(bytes, at));
      case DOUBLE -> Double.valueOf(Double.longBitsToDouble(getLong(bytes, at)));
      default -> Decimals.toJava(decimal());
    };
  }

  private Decimal128 decimal() {
    return Decimal128.fromIEEE754BIDEncoding(getLong(bytes, at + Long.BYTES), getLong(bytes, at));
  }

  @Override
  public long readLong() {
    return switch (tag) {
      case INT32 -> getInt(bytes, at);
      case INT64 -> getLong(bytes, at);
      default -> ValueReader.super.readLong();
    };
  }

  @Override
  public boolean readBoolean() {
    return bytes[at] != 0;
  }

  @Override
  public long readDate() {
    return getLong(bytes, at);
  }

  @Override
  public UUID readUuid() {
    BsonBinary uuid = new BsonBinary(subtype(), readBinary());
    if (uuid.getType() == BsonBinarySubType.UUID_STANDARD.getValue()) {
      return uuid.asUuid();
    }
    // Subtype 3 does not say its byte order. Unless told otherwise, it is Stardao 0.3's.
    return uuid.asUuid(
        uuids == UuidRepresentation.STANDARD ? UuidRepresentation.JAVA_LEGACY : uuids);
  }

  @Override
  public String readObjectId() {
    return HexFormat.of().formatHex(bytes, at, next);
  }

  @Override
  public byte[] readBinary() {
    int lengths = subtype() == BsonBinarySubType.OLD_BINARY.getValue() ? 2 : 1;
    return Arrays.copyOfRange(bytes, at + lengths * Integer.BYTES + 1, next);
  }

  byte subtype() {
    return bytes[at + Integer.BYTES];
  }

  private boolean isUuid() {
    return BsonBinarySubType.isUuid(subtype()) && getInt(bytes, at) == UUID_BYTES;
  }

  @Override
  public Tree.@Nullable Bson readBson() {
    boolean plain =
        switch (tag) {
          case BINARY -> subtype() == usualSubtype().getValue();
          case DECIMAL128 -> BsonValues.isPlainDecimal(decimal());
          default -> type() != Type.OTHER;
        };
    return plain ? null : readAnyBson();
  }

  @Override
  public Tree.Bson readAnyBson() {
    return BsonValues.exact(new BsonDocument(Tree.Bson.FIELD, toDriverValue()));
  }

  private BsonBinarySubType usualSubtype() {
    if (!isUuid()) {
      return BsonBinarySubType.BINARY;
    }
    return uuids == UuidRepresentation.STANDARD
        ? BsonBinarySubType.UUID_STANDARD
        : BsonBinarySubType.UUID_LEGACY;
  }

  @Override
  public boolean legacyTimesAreMillis() {
    return false;
  }
}
