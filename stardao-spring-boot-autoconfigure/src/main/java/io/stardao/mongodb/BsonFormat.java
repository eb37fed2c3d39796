package io.stardao.mongodb;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.internal.store.Format;
import io.stardao.mapping.internal.codec.Codec;
import io.stardao.mapping.internal.codec.ModelCodec;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.ValueReader;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.bson.AbstractBsonReader;
import org.bson.BsonArray;
import org.bson.BsonBinaryReader;
import org.bson.BsonBinaryWriter;
import org.bson.BsonDocument;
import org.bson.BsonDocumentWriter;
import org.bson.BsonReader;
import org.bson.BsonSerializationException;
import org.bson.BsonType;
import org.bson.BsonValue;
import org.bson.BsonWriter;
import org.bson.RawBsonDocument;
import org.bson.UuidRepresentation;
import org.bson.codecs.BsonDocumentCodec;
import org.bson.codecs.DecoderContext;
import org.bson.codecs.EncoderContext;
import org.jspecify.annotations.Nullable;

/** Rows as BSON bytes, which the driver passes on without looking inside. */
final class BsonFormat implements Format<RawBsonDocument, BsonValue> {
  static final String ID = "_id";
  static final int MAX_BYTES = 16 * 1024 * 1024;
  static final String TOO_LARGE = "is larger than MongoDB's limit of 16 MB for a document";

  static final BsonDocumentCodec DOCUMENTS = new BsonDocumentCodec();
  private static final EncoderContext ENCODING = EncoderContext.builder().build();

  private static final int USUAL_ROW_BYTES = 512;
  private static final int USUAL_VALUE_BYTES = 64;
  private static final int LARGE_BYTES = 1024;
  private static final String HOLDER = "v";

  private final UuidRepresentation uuids;
  private final List<String> keyNames;
  private final Consumer<RawBsonDocument> onLoad;

  BsonFormat(UuidRepresentation uuids, List<String> keyNames) {
    this(uuids, keyNames, row -> {});
  }

  private BsonFormat(
      UuidRepresentation uuids, List<String> keyNames, Consumer<RawBsonDocument> onLoad) {
    this.uuids = uuids;
    this.keyNames = keyNames;
    this.onLoad = onLoad;
  }

  /** Returns the same format, which also shows {@code check} each row that has loaded. */
  BsonFormat onLoad(Consumer<RawBsonDocument> check) {
    return new BsonFormat(uuids, keyNames, check);
  }

  UuidRepresentation uuids() {
    return uuids;
  }

  /** Returns the {@code _id} for a key: its one value, or a document of its two. */
  BsonValue idOf(List<BsonValue> key) {
    return key.size() == 1
        ? key.get(0)
        : new BsonDocument(keyNames.get(0), key.get(0)).append(keyNames.get(1), key.get(1));
  }

  void write(BsonWriter out, ModelCodec codec, @Nullable Object[] values) {
    if (keyNames.size() > 1) {
      DOCUMENTS.encode(out, withTwoPartId(codec, values), ENCODING);
    } else if (out.getClass() == BsonBinaryWriter.class) {
      RawRowCodec.INSTANCE.encode(out, bytesOf(codec, values), ENCODING);
    } else {
      // The writer of an insert, for one, has to see the _id go by.
      codec.writeValues(new BsonValueWriter(out, uuids, 0), values);
    }
  }

  private RawBsonDocument bytesOf(ModelCodec codec, @Nullable Object[] values) {
    BsonBytesWriter out = new BsonBytesWriter(uuids, USUAL_ROW_BYTES);
    codec.writeValues(out, values);
    return out.toDocument();
  }

  /** Returns a document as bytes, which the driver then only copies. */
  RawBsonDocument bytesOf(BsonDocument document) {
    BsonBytesWriter out = new BsonBytesWriter(uuids, USUAL_VALUE_BYTES);
    out.writeTree(document);
    return out.toDocument();
  }

  /** The two key properties stay where queries expect them, and are repeated in {@code _id}. */
  private BsonDocument withTwoPartId(ModelCodec codec, @Nullable Object[] values) {
    BsonDocument fields = new BsonDocument();
    codec.writeValues(new BsonValueWriter(new BsonDocumentWriter(fields), uuids, 0), values);
    BsonDocument row =
        fields.keySet().containsAll(keyNames)
            ? new BsonDocument(ID, idOf(keyNames.stream().map(fields::get).toList()))
            : new BsonDocument();
    row.putAll(fields);
    return row;
  }

  @Override
  public RawBsonDocument row(ModelCodec codec, @Nullable Object[] values) {
    RawBsonDocument row =
        keyNames.size() > 1 ? bytesOf(withTwoPartId(codec, values)) : bytesOf(codec, values);
    if (row.getByteBuffer().remaining() > MAX_BYTES) {
      throw new CodecException(TOO_LARGE);
    }
    return row;
  }

  @Override
  public Object read(RawBsonDocument row, ModelCodec codec) {
    Object model = codec.read(readerOf(row, uuids));
    onLoad.accept(row);
    return model;
  }

  /** Reads the document that a driver's reader stands on, and leaves the reader after it. */
  Object read(BsonReader reader, ModelCodec codec) {
    if (!(reader instanceof BsonBinaryReader binary)) {
      return read(RawRowCodec.INSTANCE.decode(reader, DecoderContext.builder().build()), codec);
    }
    // A reader that has not started knows no type yet.
    if ((binary.getState() == AbstractBsonReader.State.VALUE
            ? binary.getCurrentBsonType()
            : binary.readBsonType())
        != BsonType.DOCUMENT) {
      throw new CodecException("is not stored as a document");
    }
    byte[] bytes;
    try {
      bytes = RawRowCodec.takeDocument(binary);
    } catch (BsonSerializationException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw BsonCursor.damaged();
    }
    return codec.read(new BsonValueReader(bytes, 0, bytes.length, uuids));
  }

  static BsonValueReader readerOf(RawBsonDocument document, UuidRepresentation uuids) {
    ByteBuffer bytes = document.getByteBuffer().asNIO();
    int offset = bytes.arrayOffset();
    return new BsonValueReader(
        bytes.array(), offset + bytes.position(), offset + bytes.limit(), uuids);
  }

  @Override
  public BsonDocument fields(RawBsonDocument row) {
    return row.decode(DOCUMENTS);
  }

  @Override
  public RawBsonDocument rowOf(Map<String, BsonValue> fields) {
    return bytesOf(object(fields).asDocument());
  }

  @Override
  public boolean isLarge(BsonValue value) {
    return bytesOf(new BsonDocument(HOLDER, value)).getByteBuffer().remaining() > LARGE_BYTES;
  }

  @Override
  public BsonValue encode(Codec codec, Object value, int depth) {
    BsonDocument holder = new BsonDocument();
    BsonDocumentWriter writer = new BsonDocumentWriter(holder);
    writer.writeStartDocument();
    writer.writeName(HOLDER);
    codec.write(new BsonValueWriter(writer, uuids, depth), value);
    return requireNonNull(holder.get(HOLDER));
  }

  @Override
  public @Nullable Object decode(Codec codec, BsonValue value) {
    BsonValueReader reader = readerOf(bytesOf(new BsonDocument(HOLDER, value)), uuids);
    reader.startObject();
    reader.nextName();
    return Codec.readNullable(codec, reader);
  }

  @Override
  public boolean isNull(BsonValue value) {
    return value.isNull() || value.getBsonType() == BsonType.UNDEFINED;
  }

  @Override
  public @Nullable Map<String, BsonValue> members(BsonValue value) {
    return value.isDocument() ? value.asDocument() : null;
  }

  @Override
  public @Nullable List<BsonValue> elements(BsonValue value) {
    return value.isArray() ? value.asArray() : null;
  }

  @Override
  public BsonValue array(List<BsonValue> elements) {
    return new BsonArray(elements);
  }

  @Override
  public BsonValue object(Map<String, BsonValue> members) {
    BsonDocument document = new BsonDocument();
    document.putAll(members);
    return document;
  }

  @Override
  public boolean isAddressable(String name) {
    return !name.startsWith("$") && !name.contains(".");
  }

  /** {@code $inc} rounds a double to 15 digits for a decimal, and to 53 bits for a whole number. */
  @Override
  public boolean addsExactlyTo(BsonValue number) {
    return !number.isDouble();
  }

  @Override
  public @Nullable String describeId(RawBsonDocument row) {
    try {
      BsonValueReader fields = readerOf(row, uuids);
      fields.startObject();
      for (String name = fields.nextName(); name != null; name = fields.nextName()) {
        if (name.equals(ID)) {
          return fields.type() == ValueReader.Type.OBJECT
              ? fields.toDriverValue().asDocument().toJson()
              : String.valueOf(Codec.readNullable(Codec.plain(), fields));
        }
      }
      return null;
    } catch (RuntimeException unreadable) {
      // The failure that the id was wanted for is still reported.
      return null;
    }
  }

  /** Returns the value at a dotted path, or null if there is none. */
  static @Nullable BsonValue at(BsonDocument row, String path) {
    BsonValue value = row;
    for (String name : path.split("\\.", -1)) {
      if (value == null || value.isArray()) {
        return value;
      }
      value = value.isDocument() ? value.asDocument().get(name) : null;
    }
    return value;
  }
}
