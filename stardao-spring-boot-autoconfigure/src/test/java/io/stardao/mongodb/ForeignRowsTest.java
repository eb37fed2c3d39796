package io.stardao.mongodb;

import static com.mongodb.client.model.Sorts.ascending;
import static com.mongodb.client.model.Sorts.descending;
import static com.mongodb.client.model.Sorts.orderBy;
import static io.stardao.testing.Checks.rowsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import io.stardao.annotation.Id;
import io.stardao.annotation.Indexed;
import io.stardao.annotation.StoredAsObjectId;
import io.stardao.annotation.Unique;
import io.stardao.dao.DaoContext;
import io.stardao.dao.Lookup;
import io.stardao.dao.UuidEncoding;
import io.stardao.exception.DataConflictException;
import io.stardao.model.FieldRef;
import io.stardao.testing.Logs;
import io.stardao.testing.RealMongo;
import io.stardao.testing.TestMongo;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.bson.BsonBinary;
import org.bson.BsonDocument;
import org.bson.Document;
import org.bson.UuidRepresentation;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads of rows that another program stored in forms of its own. */
@RealMongo
class ForeignRowsTest {
  private static final String HEX = "5f00000000000000000000ab";
  private static final String REPORT = "The row loads, but";

  enum Size {
    @JsonAlias("BIG")
    LARGE
  }

  record Order(
      @Id String id,
      @Unique @Nullable String customer,
      @Indexed @Nullable Instant due,
      @Indexed @Nullable Size size,
      @Indexed @Nullable Long count,
      @Nullable String note) {}

  @AutoClose private final Logs logs = new Logs(ForeignForms.class.getName());

  private String logged() {
    return String.join("\n", logs.take());
  }

  private final MongoCollection<Document> collection = TestMongo.newCollection();
  private final MongoCollection<BsonDocument> raw =
      collection.withDocumentClass(BsonDocument.class);

  private <M, K> AbstractMongoDao<M, M, K, String> dao(Class<M> model, DaoContext context) {
    AbstractMongoDao<M, M, K, String> dao =
        new AbstractMongoDao<>(model, model, collection, context) {};
    dao.initTable();
    return dao;
  }

  private <M, K> AbstractMongoDao<M, M, K, String> dao(Class<M> model) {
    return dao(model, DaoContext.defaults());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "customer: ObjectId('" + HEX + "') | 'customer' as the BSON type object_id",
        "customer: UUID('00000000-0000-0000-0000-000000000001') | 'customer' as binary subtype 4",
        "due: '2030-01-01T00:00:00Z' | 'due' as the BSON type string",
        "size: 'BIG' | 'size' under a name that is not its constant's own"
      })
  void anIndexedValueThatItsLookupMissesIsLoggedOnce(String field, String message) {
    AbstractMongoDao<Order, Order, String, String> orders = dao(Order.class);
    orders.create(new Order("own", "ann", Instant.EPOCH, Size.LARGE, 1L, null));
    raw.insertOne(BsonDocument.parse("{_id: 'theirs', " + field + "}"));

    orders.load("own");
    assertThat(logged()).doesNotContain(REPORT);
    orders.load("theirs");
    assertThat(orders.streamAll()).hasSize(2);

    assertThat(logged()).containsOnlyOnce(REPORT).contains("theirs", message);
  }

  @Test
  void formsThatAreFoundAnywayOrNeverLookedForAreNotReported() {
    raw.insertOne(
        BsonDocument.parse(
            "{_id: ObjectId('%s'), customer: null, count: 2.0, note: ObjectId('%s')}"
                .formatted(HEX, HEX)));

    assertThat(this.<Order, String>dao(Order.class).load(HEX).count()).isEqualTo(2);
    assertThat(logged()).doesNotContain(REPORT);
  }

  @Test
  void theRemedyForAnObjectIdInAStringWorks() {
    record Mended(@Id String id, @Unique @StoredAsObjectId @Nullable String customer) {}
    raw.insertOne(BsonDocument.parse("{_id: 'theirs', customer: ObjectId('" + HEX + "')}"));
    dao(Order.class).list(null, 1);
    assertThat(logged()).contains("mark the property @StoredAsObjectId");

    collection.dropIndex("customer_unique");
    AbstractMongoDao<Mended, Mended, String, String> mended = dao(Mended.class);

    assertThat(mended.lookup(FieldRef.of(Mended.class, "customer", String.class), HEX).load().id())
        .isEqualTo("theirs");
    assertThatExceptionOfType(DataConflictException.class)
        .isThrownBy(() -> mended.create(new Mended("own", HEX)));
    assertThat(logged()).isEmpty();
  }

  @Test
  void anIdInTheOldUuidFormIsLoggedWithARemedyThatWorks() {
    record User(@Id UUID id) {}
    UUID id = UUID.randomUUID();
    raw.insertOne(new BsonDocument("_id", new BsonBinary(id, UuidRepresentation.JAVA_LEGACY)));

    assertThat(dao(User.class).list(null, 5).getData()).containsExactly(new User(id));
    assertThat(logged()).contains("a load by its id misses it", "uuid-representation=java-legacy");

    DaoContext legacy = DaoContext.builder().uuidEncoding(UuidEncoding.JAVA_LEGACY).build();
    assertThat(dao(User.class, legacy).loadOpt(id)).isPresent();
    assertThat(logged()).isEmpty();
  }

  private void insertOddScores() {
    int id = 1;
    for (int round = 0; round < 2; round++) {
      for (String points :
          List.of(
              "points: 1",
              "points: {$numberDouble: 'NaN'}",
              "points: {$undefined: true}",
              "points: null",
              "other: 1",
              "points: {$numberDouble: '-Infinity'}",
              "points: NumberLong(2)",
              "points: NumberDecimal('NaN')",
              "points: NumberDecimal('2.5')")) {
        raw.insertOne(BsonDocument.parse("{_id: %d, game: 'go', %s}".formatted(id++, points)));
      }
    }
  }

  @Test
  void rowsWithNanOrUndefinedAreEachOnOnePageInTheServersOwnOrder() {
    record Row(@Id int id) {}
    insertOddScores();
    AbstractMongoDao<Row, Row, Integer, String> rows = dao(Row.class);
    List<Bson> sorts =
        List.of(
            ascending("points", "_id"),
            descending("points", "_id"),
            orderBy(descending("points"), ascending("_id")));

    for (Bson index : List.of(ascending("game"), ascending("points", "_id"))) {
      collection.createIndex(index);
      for (Bson sort : sorts) {
        assertThat(rowsOf(cursor -> rows.findPage(Filters.empty(), sort, cursor, 1)))
            .isEqualTo(
                collection
                    .find()
                    .sort(sort)
                    .map(row -> new Row(row.getInteger("_id")))
                    .into(new ArrayList<>()));
      }
    }
  }

  @Test
  void aLookupPagesThroughNanAndUndefined() {
    record Tally(@Id int id, @Indexed(sortBy = "points") String game, double points) {}
    insertOddScores();
    raw.deleteMany(Filters.type("points", "decimal"));
    Lookup<Tally> go =
        dao(Tally.class).lookup(FieldRef.of(Tally.class, "game", String.class), "go");

    for (Lookup<Tally> lookup : List.of(go, go.descending())) {
      assertThat(rowsOf(cursor -> lookup.page(cursor, 1))).hasSize(14).doesNotHaveDuplicates();
    }
  }
}
