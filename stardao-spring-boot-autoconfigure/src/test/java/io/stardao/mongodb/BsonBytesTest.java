package io.stardao.mongodb;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.MongoClientSettings;
import io.stardao.annotation.StorageName;
import io.stardao.mapping.internal.MappingPlan;
import io.stardao.mapping.internal.codec.BsonValues;
import io.stardao.mapping.internal.tree.Tree;
import io.stardao.mapping.internal.tree.ValueWriter;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.bson.BsonArray;
import org.bson.BsonBinary;
import org.bson.BsonBinaryReader;
import org.bson.BsonBinaryWriter;
import org.bson.BsonBoolean;
import org.bson.BsonDateTime;
import org.bson.BsonDecimal128;
import org.bson.BsonDocument;
import org.bson.BsonObjectId;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.bson.Document;
import org.bson.RawBsonDocument;
import org.bson.UuidRepresentation;
import org.bson.codecs.BsonDocumentCodec;
import org.bson.codecs.Codec;
import org.bson.codecs.DecoderContext;
import org.bson.codecs.EncoderContext;
import org.bson.codecs.RawBsonDocumentCodec;
import org.bson.codecs.configuration.CodecRegistries;
import org.bson.codecs.configuration.CodecRegistry;
import org.bson.codecs.pojo.annotations.BsonId;
import org.bson.codecs.pojo.annotations.BsonProperty;
import org.bson.io.BasicOutputBuffer;
import org.bson.types.ObjectId;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The driver's own codecs judge the bytes that are read and written without it. */
class BsonBytesTest {
  private static final UuidRepresentation UUIDS = UuidRepresentation.STANDARD;
  private static final Codec<BsonDocument> DOCUMENTS = new BsonDocumentCodec();
  private static final BsonFormat FORMAT = new BsonFormat(UUIDS, List.of("id"));

  public record Part(String a, String ab, long count) {}

  public record Row(
      @BsonId String id,
      @StorageName("größe") @BsonProperty("größe") int size,
      @Nullable String note,
      double weight,
      boolean open,
      Instant at,
      BigDecimal price,
      List<Part> parts,
      Map<String, String> labels) {}

  static <T> DocumentMapper<T> mapperOf(Class<T> type) {
    return new DocumentMapper<>(
        type,
        new MappingPlan(type, type, List.of(), BsonFormat.ID).model(),
        FORMAT,
        MongoClientSettings.getDefaultCodecRegistry());
  }

  static <T> byte[] bytesOf(T value, Codec<T> codec) {
    BasicOutputBuffer bytes = new BasicOutputBuffer();
    codec.encode(new BsonBinaryWriter(bytes), value, EncoderContext.builder().build());
    return bytes.toByteArray();
  }

  static <T> T decode(byte[] bytes, Codec<T> codec) {
    return codec.decode(
        new BsonBinaryReader(ByteBuffer.wrap(bytes)), DecoderContext.builder().build());
  }

  @Test
  void writesTheDriversBytesForEveryTypeAndAnyText() {
    RandomBson random = new RandomBson(new Random(1), true);
    for (int i = 0; i < 2000; i++) {
      BsonDocument document = random.document(6);
      BsonBytesWriter out = new BsonBytesWriter(UUIDS, 8);

      write(out, document);

      assertThat(bytesOf(out.toDocument(), new RawBsonDocumentCodec()))
          .isEqualTo(bytesOf(document, DOCUMENTS))
          .isEqualTo(bytesOf(FORMAT.bytesOf(document), new RawBsonDocumentCodec()));
    }
  }

  @Test
  void readsWhatTheDriverReadsForEveryTypeAndAnyText() {
    RandomBson random = new RandomBson(new Random(2), true);
    for (int i = 0; i < 2000; i++) {
      byte[] bytes = bytesOf(random.document(6), DOCUMENTS);
      byte[] padded = ByteBuffer.allocate(bytes.length + 5).put(3, bytes).array();

      BsonValue read =
          read(BsonFormat.readerOf(new RawBsonDocument(padded, 3, bytes.length), UUIDS));

      assertThat(read).isEqualTo(decode(bytes, DOCUMENTS));
    }
  }

  @Test
  void aModelHasTheBytesOfTheDriversRecordCodec() {
    Random random = new Random(3);
    Codec<Row> ours = mapperOf(Row.class).codec();
    Codec<Row> drivers = MongoClientSettings.getDefaultCodecRegistry().get(Row.class);
    for (int i = 0; i < 500; i++) {
      Row row = row(random);

      assertThat(bytesOf(row, ours)).isEqualTo(bytesOf(row, drivers));
      assertThat(decode(bytesOf(row, drivers), ours)).isEqualTo(row);
    }
  }

  @Test
  void fieldsLoadInAnyOrderAmongUnknownOnesOfEveryType() {
    Random random = new Random(4);
    Codec<Row> codec = mapperOf(Row.class).codec();
    for (int i = 0; i < 500; i++) {
      Row row = row(random);
      BsonDocument stored = decode(bytesOf(row, codec), DOCUMENTS);
      stored.putAll(new RandomBson(random, false).document(2));
      List.of("_i", "_idx", "größ", "notes").forEach(near -> stored.put(near, BsonBoolean.TRUE));
      List<String> names = new ArrayList<>(stored.keySet());
      Collections.shuffle(names, random);
      BsonDocument shuffled = new BsonDocument();
      names.forEach(name -> shuffled.put(name, stored.get(name)));

      assertThat(decode(bytesOf(shuffled, DOCUMENTS), codec)).isEqualTo(row);
    }
  }

  public record Batch(List<Row> rows, String after) {}

  @Test
  void theCodecWorksInTheMiddleOfAnotherDocument() {
    Random random = new Random(5);
    Batch batch = new Batch(List.of(row(random), row(random)), "end");
    CodecRegistry drivers = MongoClientSettings.getDefaultCodecRegistry();
    Codec<Batch> mixed =
        CodecRegistries.fromRegistries(
                CodecRegistries.fromCodecs(mapperOf(Row.class).codec()), drivers)
            .get(Batch.class);

    assertThat(bytesOf(batch, mixed)).isEqualTo(bytesOf(batch, drivers.get(Batch.class)));
    assertThat(decode(bytesOf(batch, mixed), mixed)).isEqualTo(batch);
  }

  private static Row row(Random random) {
    RandomBson bson = new RandomBson(random, false);
    Map<String, String> labels = new LinkedHashMap<>();
    random.ints(random.nextInt(4)).forEach(any -> labels.put(bson.name(), bson.text()));
    return new Row(
        bson.name(),
        random.nextInt(),
        random.nextBoolean() ? null : bson.text(),
        random.nextGaussian(),
        random.nextBoolean(),
        Instant.ofEpochMilli(random.nextLong()),
        BigDecimal.valueOf(random.nextLong(), random.nextInt(9)),
        Stream.generate(() -> new Part(bson.text(), bson.text(), random.nextLong()))
            .limit(random.nextInt(15))
            .toList(),
        labels);
  }

  private static void write(ValueWriter out, BsonValue value) {
    if (value instanceof BsonDocument document) {
      out.startObject(document.size());
      document.forEach(
          (name, member) -> {
            out.name(name);
            write(out, member);
          });
      out.endObject();
    } else if (value instanceof BsonArray array) {
      out.startArray(array.size());
      array.forEach(element -> write(out, element));
      out.endArray();
    } else if (value instanceof BsonBinary binary && binary.getType() == 0) {
      out.writeBinary(binary.getData());
    } else if (value instanceof BsonBinary uuid
        && uuid.getType() == 4
        && uuid.getData().length == 16) {
      out.writeUuid(uuid.asUuid());
    } else if (value instanceof BsonDecimal128 decimal
        && BsonValues.isPlainDecimal(decimal.getValue())) {
      out.writeDecimal(decimal.getValue().bigDecimalValue());
    } else {
      switch (value.getBsonType()) {
        case NULL -> out.writeNull();
        case STRING -> out.writeString(value.asString().getValue());
        case INT32 -> out.writeInt(value.asInt32().getValue());
        case INT64 -> out.writeLong(value.asInt64().getValue());
        case DOUBLE -> out.writeDouble(value.asDouble().getValue());
        case BOOLEAN -> out.writeBoolean(value.asBoolean().getValue());
        case DATE_TIME -> out.writeDate(value.asDateTime().getValue());
        case OBJECT_ID -> out.writeObjectId(value.asObjectId().getValue().toHexString());
        default -> out.writeBson(BsonValues.exact(new BsonDocument(Tree.Bson.FIELD, value)));
      }
    }
  }

  private static BsonValue read(BsonValueReader in) {
    Tree.Bson exact = in.readBson();
    if (exact != null) {
      return BsonDocument.parse(exact.json()).get(Tree.Bson.FIELD);
    }
    return switch (in.type()) {
      // A model takes both for absent.
      case NULL -> in.toDriverValue();
      case STRING -> new BsonString(in.readString());
      case NUMBER -> new Document("n", in.readNumber()).toBsonDocument().get("n");
      case BOOLEAN -> BsonBoolean.valueOf(in.readBoolean());
      case DATE -> new BsonDateTime(in.readDate());
      case UUID -> new BsonBinary(in.readUuid());
      case OBJECT_ID -> new BsonObjectId(new ObjectId(in.readObjectId()));
      case BINARY -> new BsonBinary(in.readBinary());
      case OBJECT -> {
        BsonDocument document = new BsonDocument();
        in.startObject();
        for (String name = in.nextName(); name != null; name = in.nextName()) {
          document.put(name, read(in));
        }
        yield document;
      }
      case ARRAY -> {
        BsonArray array = new BsonArray();
        in.startArray();
        while (in.nextElement()) {
          array.add(read(in));
        }
        yield array;
      }
      case OTHER -> throw new AssertionError("No exact value was given");
    };
  }
}
