package io.stardao.mongodb;

import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.Tree;
import io.stardao.mapping.internal.tree.ValueWriter;
import java.math.BigDecimal;
import java.util.UUID;
import org.bson.BsonBinary;
import org.bson.BsonDocument;
import org.bson.BsonWriter;
import org.bson.UuidRepresentation;
import org.bson.codecs.BsonValueCodec;
import org.bson.codecs.EncoderContext;
import org.bson.types.ObjectId;

/** Writes values to a writer of the driver that builds a tree, or watches what is written. */
final class BsonValueWriter implements ValueWriter {
  private static final int MAX_DEPTH = 100;

  private final BsonWriter out;
  private final UuidRepresentation uuids;
  private int depth;

  /** {@code depth} is how many documents enclose the value. */
  BsonValueWriter(BsonWriter out, UuidRepresentation uuids, int depth) {
    this.out = out;
    this.uuids = uuids;
    this.depth = depth;
  }

  @Override
  public void startObject(int size) {
    descend();
    out.writeStartDocument();
  }

  @Override
  public void name(String name) {
    out.writeName(name);
  }

  @Override
  public void endObject() {
    depth--;
    out.writeEndDocument();
  }

  @Override
  public void startArray(int size) {
    descend();
    out.writeStartArray();
  }

  @Override
  public void endArray() {
    depth--;
    out.writeEndArray();
  }

  @Override
  public void writeNull() {
    out.writeNull();
  }

  @Override
  public void writeString(String value) {
    out.writeString(value);
  }

  @Override
  public void writeInt(int value) {
    out.writeInt32(value);
  }

  @Override
  public void writeLong(long value) {
    out.writeInt64(value);
  }

  @Override
  public void writeDouble(double value) {
    out.writeDouble(value);
  }

  @Override
  public void writeDecimal(BigDecimal value) {
    out.writeDecimal128(Decimals.toBson(value));
  }

  @Override
  public void writeBoolean(boolean value) {
    out.writeBoolean(value);
  }

  @Override
  public void writeDate(long epochMillis) {
    out.writeDateTime(epochMillis);
  }

  @Override
  public void writeBson(Tree.Bson value) {
    new BsonValueCodec()
        .encode(
            out,
            BsonDocument.parse(value.json()).get(Tree.Bson.FIELD),
            EncoderContext.builder().build());
  }

  @Override
  public void writeUuid(UUID value) {
    out.writeBinaryData(new BsonBinary(value, uuids));
  }

  @Override
  public void writeObjectId(String hex) {
    out.writeObjectId(new ObjectId(hex));
  }

  @Override
  public void writeBinary(byte[] value) {
    out.writeBinaryData(new BsonBinary(value));
  }

  private void descend() {
    checkDepth(++depth);
  }

  static void checkDepth(int depth) {
    if (depth > MAX_DEPTH) {
      throw CodecException.tooDeep("MongoDB's", MAX_DEPTH);
    }
  }
}
