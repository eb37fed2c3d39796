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
import static io.stardao.mongodb.BsonBytes.OBJECT_ID_BYTES;
import static io.stardao.mongodb.BsonBytes.STRING;
import static io.stardao.mongodb.BsonBytes.putInt;
import static io.stardao.mongodb.BsonBytes.putLong;

import io.stardao.mapping.internal.tree.MemberName;
import io.stardao.mapping.internal.tree.Tree;
import io.stardao.mapping.internal.tree.ValueWriter;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Map;
import java.util.UUID;
import org.bson.BsonBinary;
import org.bson.BsonDocument;
import org.bson.BsonSerializationException;
import org.bson.BsonValue;
import org.bson.RawBsonDocument;
import org.bson.UuidRepresentation;
import org.bson.types.Decimal128;
import org.bson.types.ObjectId;

/** Writes one document straight into bytes: the very ones that the driver's writer gives. */
final class BsonBytesWriter implements ValueWriter {

  private static final int IN_OBJECT = -1;

  private final UuidRepresentation uuids;
  private byte[] bytes;
  private int size;

  /** A value's type comes before its name, so naming it leaves a gap here. */
  private int tagAt;

  /** The name of the next value in an array. */
  private int index = IN_OBJECT;

  /** For each open document, where it starts and the {@link #index} of the one around it. */
  private int[] open = new int[8];

  private int depth;

  BsonBytesWriter(UuidRepresentation uuids, int usualBytes) {
    this.bytes = new byte[usualBytes];
    this.uuids = uuids;
  }

  RawBsonDocument toDocument() {
    return new RawBsonDocument(bytes, 0, size);
  }

  @Override
  public void startObject(int members) {
    BsonValueWriter.checkDepth(depth + 1);
    start(DOCUMENT);
  }

  @Override
  public void startArray(int elements) {
    BsonValueWriter.checkDepth(depth + 1);
    start(ARRAY);
  }

  private void start(byte tag) {
    if (2 * depth == open.length) {
      open = Arrays.copyOf(open, 2 * open.length);
    }
    open[2 * depth] = depth == 0 ? take(Integer.BYTES) : value(tag, Integer.BYTES);
    open[2 * depth + 1] = index;
    depth++;
    index = tag == ARRAY ? 0 : IN_OBJECT;
  }

  @Override
  public void endObject() {
    take(1);
    depth--;
    putInt(bytes, open[2 * depth], size - open[2 * depth]);
    index = open[2 * depth + 1];
  }

  @Override
  public void endArray() {
    endObject();
  }

  @Override
  public void name(String name) {
    if (name.indexOf('\0') >= 0) {
      throw new BsonSerializationException("A field's name cannot hold a NUL character");
    }
    tagAt = take(1);
    text(name);
  }

  @Override
  public void name(MemberName name) {
    byte[] encoded = name.bytes();
    tagAt = take(1 + encoded.length);
    System.arraycopy(encoded, 0, bytes, tagAt + 1, encoded.length);
  }

  @Override
  public void writeNull() {
    value(NULL, 0);
  }

  @Override
  public void writeString(String value) {
    int at = value(STRING, Integer.BYTES);
    text(value);
    putInt(bytes, at, size - at - Integer.BYTES);
  }

  @Override
  public void writeInt(int value) {
    int at = value(INT32, Integer.BYTES);
    putInt(bytes, at, value);
  }

  @Override
  public void writeLong(long value) {
    write(INT64, value);
  }

  @Override
  public void writeDouble(double value) {
    write(DOUBLE, Double.doubleToRawLongBits(value));
  }

  @Override
  public void writeDate(long epochMillis) {
    write(DATE_TIME, epochMillis);
  }

  private void write(byte tag, long bits) {
    int at = value(tag, Long.BYTES);
    putLong(bytes, at, bits);
  }

  @Override
  public void writeDecimal(BigDecimal value) {
    write(Decimals.toBson(value));
  }

  private void write(Decimal128 decimal) {
    int at = value(DECIMAL128, 2 * Long.BYTES);
    putLong(bytes, at, decimal.getLow());
    putLong(bytes, at + Long.BYTES, decimal.getHigh());
  }

  @Override
  public void writeBoolean(boolean value) {
    int at = value(BOOLEAN, 1);
    bytes[at] = (byte) (value ? 1 : 0);
  }

  @Override
  public void writeUuid(UUID value) {
    write(new BsonBinary(value, uuids));
  }

  @Override
  public void writeBinary(byte[] value) {
    write(new BsonBinary(value));
  }

  private void write(BsonBinary binary) {
    byte[] data = binary.getData();
    int at = value(BINARY, Integer.BYTES + 1 + data.length);
    putInt(bytes, at, data.length);
    bytes[at + Integer.BYTES] = binary.getType();
    System.arraycopy(data, 0, bytes, at + Integer.BYTES + 1, data.length);
  }

  @Override
  public void writeObjectId(String hex) {
    write(OBJECT_ID, new ObjectId(hex).toByteArray(), 0, OBJECT_ID_BYTES);
  }

  @Override
  public void writeBson(Tree.Bson value) {
    writeByDriver(BsonDocument.parse(value.json()));
  }

  /** Writes a tree of the driver's values, sooner than its codecs are looked up. */
  void writeTree(BsonValue value) {
    switch (value.getBsonType()) {
      case DOCUMENT -> {
        start(DOCUMENT);
        for (Map.Entry<String, BsonValue> member : value.asDocument().entrySet()) {
          name(member.getKey());
          writeTree(member.getValue());
        }
        endObject();
      }
      case ARRAY -> {
        start(ARRAY);
        value.asArray().forEach(this::writeTree);
        endArray();
      }
      case STRING -> writeString(value.asString().getValue());
      case INT32 -> writeInt(value.asInt32().getValue());
      case INT64 -> writeLong(value.asInt64().getValue());
      case DOUBLE -> writeDouble(value.asDouble().getValue());
      case DECIMAL128 -> write(value.asDecimal128().getValue());
      case BOOLEAN -> writeBoolean(value.asBoolean().getValue());
      case DATE_TIME -> writeDate(value.asDateTime().getValue());
      default -> writeByDriver(new BsonDocument(Tree.Bson.FIELD, value));
    }
  }

  private void writeByDriver(BsonDocument withOneField) {
    BsonCursor holder =
        BsonFormat.readerOf(new RawBsonDocument(withOneField, BsonFormat.DOCUMENTS), uuids);
    holder.enter();
    holder.advance();
    write(holder.tag, holder.bytes, holder.at, holder.next - holder.at);
  }

  private void write(byte tag, byte[] source, int from, int length) {
    int at = value(tag, length);
    System.arraycopy(source, from, bytes, at, length);
  }

  /** Starts a value, and returns where its {@code length} bytes go. It may replace the array. */
  private int value(byte tag, int length) {
    if (index != IN_OBJECT) {
      nameByIndex();
    }
    bytes[tagAt] = tag;
    return take(length);
  }

  private void nameByIndex() {
    int digits = 1;
    for (int rest = index; rest >= 10; rest /= 10) {
      digits++;
    }
    tagAt = take(1 + digits + 1);
    for (int rest = index++; digits > 0; rest /= 10) {
      bytes[tagAt + digits--] = (byte) ('0' + rest % 10);
    }
  }

  /** Writes UTF-8 and a zero. */
  private void text(String text) {
    int length = text.length();
    int at = take(length + 1);
    byte[] to = bytes;
    for (int i = 0; i < length; i++) {
      char c = text.charAt(i);
      if (c >= 0x80) {
        size = at + i;
        wideText(text, i);
        return;
      }
      to[at + i] = (byte) c;
    }
  }

  /** Half a surrogate pair takes three bytes, as in the driver, where the JDK would put a "?". */
  private void wideText(String text, int from) {
    int length = text.length();
    int at = take(Math.toIntExact(3L * (length - from) + 1));
    byte[] to = bytes;
    for (int i = from; i < length; i++) {
      char c = text.charAt(i);
      if (c < 0x80) {
        to[at++] = (byte) c;
      } else if (c < 0x800) {
        to[at++] = (byte) (0xC0 | c >> 6);
        to[at++] = tail(c);
      } else if (Character.isHighSurrogate(c) && text.codePointAt(i) != c) {
        int point = text.codePointAt(i++);
        to[at++] = (byte) (0xF0 | point >> 18);
        to[at++] = tail(point >> 12);
        to[at++] = tail(point >> 6);
        to[at++] = tail(point);
      } else {
        to[at++] = (byte) (0xE0 | c >> 12);
        to[at++] = tail(c >> 6);
        to[at++] = tail(c);
      }
    }
    size = at + 1;
  }

  private static byte tail(int bits) {
    return (byte) (0x80 | (bits & 0x3F));
  }

  /** Returns where the next {@code length} bytes go. They hold zeros until they are written. */
  private int take(int length) {
    int at = size;
    if (length > bytes.length - at) {
      bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(at, length), 2 * bytes.length));
    }
    size = at + length;
    return at;
  }
}
