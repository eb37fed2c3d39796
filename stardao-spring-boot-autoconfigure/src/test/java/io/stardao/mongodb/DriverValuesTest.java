package io.stardao.mongodb;

import static io.stardao.testing.Checks.errorsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.mongodb.client.MongoCollection;
import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.dao.Dao;
import io.stardao.exception.DataMappingException;
import io.stardao.testing.Backend;
import io.stardao.testing.TestMongo;
import io.stardao.transfer.Transfer;
import io.stardao.update.Update;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Optional;
import org.bson.BsonBinary;
import org.bson.BsonDocument;
import org.bson.BsonString;
import org.bson.BsonTimestamp;
import org.bson.BsonValue;
import org.bson.Document;
import org.bson.types.Binary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Properties of the driver's own types, with the driver as the judge of what is stored. */
class DriverValuesTest {
  @AutoPartial
  record Blob(
      @Id String id,
      Optional<Binary> bytes,
      Optional<BsonDocument> document,
      Optional<BsonTimestamp> at,
      Optional<List<BsonValue>> values) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
  @JsonSubTypes(@JsonSubTypes.Type(Change.class))
  interface Entry {}

  record Change(BsonTimestamp at, BsonDocument fields) implements Entry {}

  record Log(@Id String id, Entry last) {}

  private static final BsonDocument MIXED =
      BsonDocument.parse(
          """
              {text: 'a', small: 1, long: NumberLong(1), double: 1.0, decimal: NumberDecimal('1.50'),
               date: ISODate('2020-01-02T00:00:00Z'), id: ObjectId('0123456789abcdef01234567'), none: null,
               uuid: BinData(3, 'AAECAwQFBgcICQoLDA0ODw=='), list: [true, {at: Timestamp(1, 2)}, /a/i]}""");

  private static final Blob BLOB =
      new Blob(
          "a",
          Optional.of(new Binary((byte) 0x80, new byte[] {1, 2})),
          Optional.of(MIXED),
          Optional.of(new BsonTimestamp(3, 4)),
          Optional.of(List.copyOf(MIXED.getArray("list"))));

  private static Dao<Blob, Blob, String, String> on(Backend backend) {
    return backend.dao(Blob.class, Blob.class);
  }

  @Test
  void theyAreStoredAsTheyAre() {
    MongoCollection<Document> collection = TestMongo.newCollection();

    new AbstractMongoDao<Blob, Blob, String, String>(Blob.class, Blob.class, collection) {}.create(
        BLOB);

    assertThat((Object) collection.find(BsonDocument.class).first())
        .isEqualTo(
            new BsonDocument("_id", new BsonString("a"))
                .append("bytes", new BsonBinary((byte) 0x80, new byte[] {1, 2}))
                .append("document", MIXED)
                .append("at", new BsonTimestamp(3, 4))
                .append("values", MIXED.get("list")));
  }

  @ParameterizedTest
  @EnumSource(names = {"MONGODB", "MEMORY"})
  void theyLoadAndUpdateUnchanged(Backend backend) {
    Dao<Blob, PartialBlob, String, String> blobs = backend.dao(Blob.class, PartialBlob.class);
    blobs.create(PartialBlob.builder().id("a").at(new BsonTimestamp(1, 1)).build());
    // Its keys are the user's text, and no extended JSON.
    BsonDocument tricky =
        MIXED.clone().append("inner", new BsonDocument("$date", new BsonString("x")));

    blobs.update(
        "a",
        Update.set(PartialBlob.DOCUMENT, tricky).onlyIf(PartialBlob.AT, new BsonTimestamp(1, 1)));

    assertThat(blobs.load("a").document()).contains(tricky);
  }

  @Test
  void theySurviveAnExportAndAnImport() {
    var source = on(Backend.MONGODB);
    var target = on(Backend.MEMORY);
    source.create(BLOB);
    ByteArrayOutputStream file = new ByteArrayOutputStream();

    Transfer.of(source).exportTo(file);
    Transfer.of(target).importFrom(new ByteArrayInputStream(file.toByteArray()));

    assertThat(target.load("a")).isEqualTo(BLOB);
  }

  @Test
  void dynamoDbTakesWhatItCanGiveBackAndRefusesTheRest() {
    var blobs = on(Backend.DYNAMODB);
    Blob plain =
        new Blob(
            "b",
            Optional.of(new Binary(new byte[] {1})),
            Optional.of(BsonDocument.parse("{a: ['x', 1, true, null]}")),
            Optional.empty(),
            Optional.empty());

    blobs.create(plain);

    assertThat(blobs.load("b")).isEqualTo(plain);
    assertThat(errorsOf(() -> blobs.create(BLOB)))
        .containsExactly("bytes is of a BSON type that DynamoDB cannot store");
  }

  @Test
  void theyAreKeptInsideAPolymorphicValue() {
    Dao<Log, Log, String, String> logs = Backend.MONGODB.dao(Log.class, Log.class);
    Log log =
        new Log(
            "a",
            new Change(
                new BsonTimestamp(3, 4),
                BsonDocument.parse("{a: NumberLong(1), b: [Timestamp(1, 2)]}")));

    logs.create(log);

    assertThat(logs.load("a")).isEqualTo(log);
  }

  @Test
  void aStoredValueOfAnotherTypeIsReported() {
    MongoCollection<Document> collection = TestMongo.newCollection();
    collection.insertOne(new Document("_id", "a").append("at", "noon"));
    Dao<Blob, Blob, String, String> blobs =
        new AbstractMongoDao<>(Blob.class, Blob.class, collection) {};

    assertThatThrownBy(() -> blobs.load("a"))
        .isInstanceOf(DataMappingException.class)
        .hasMessageContaining("BsonTimestamp");
  }
}
