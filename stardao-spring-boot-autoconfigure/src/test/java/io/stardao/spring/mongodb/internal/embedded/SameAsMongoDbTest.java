package io.stardao.spring.mongodb.internal.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.MongoBulkWriteException;
import com.mongodb.MongoServerException;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoCursor;
import com.mongodb.client.model.IndexModel;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.InsertManyOptions;
import com.mongodb.client.model.UpdateOneModel;
import com.mongodb.client.model.UpdateOptions;
import com.mongodb.client.model.Updates;
import io.stardao.testing.RealMongo;
import io.stardao.testing.TestEmbedded;
import io.stardao.testing.TestMongo;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sends the same requests to the embedded server and to a real one, which is the judge. */
@RealMongo
class SameAsMongoDbTest {
  private static final List<String> VALUES =
      List.of(
          "null",
          "NaN",
          "{$numberDecimal:'NaN'}",
          "-Infinity",
          "Infinity",
          "-0.0",
          "0",
          "1",
          "1.0",
          "{$numberDecimal:'1.00'}",
          "2.5",
          "9007199254740992.0",
          "{$numberLong:'9007199254740993'}",
          "{$numberDecimal:'1.000000000000000000000000000000001'}",
          "{$numberDecimal:'1.000000000000000000000000000000002'}",
          "''",
          "'a'",
          "'B'",
          "'\\uff5e'",
          "'\\ud83d\\ude00'",
          "{x:1}",
          "{x:'a'}",
          "{y:0}",
          "BinData(0,'AQ==')",
          "BinData(0,'/w==')",
          "UUID('00000000-0000-0000-0000-000000000001')",
          "UUID('ffffffff-0000-0000-0000-000000000001')",
          "ObjectId('000000000000000000000001')",
          "ObjectId('ff0000000000000000000001')",
          "false",
          "true",
          "{$date:{$numberLong:'-1'}}",
          "{$date:{$numberLong:'5'}}");

  private final MongoCollection<BsonDocument> real =
      TestMongo.newCollection().withDocumentClass(BsonDocument.class);
  private final MongoCollection<BsonDocument> embedded =
      TestEmbedded.newCollection().withDocumentClass(BsonDocument.class);
  private final Random random = new Random(20);

  @ParameterizedTest
  @ValueSource(strings = {"{c:1}", "{a:1,_id:1}", "{a:1,b:-1,_id:-1}"})
  void filtersAndSortsGiveTheSameRowsWhileRowsChange(String index) {
    List<BsonDocument> rows =
        IntStream.range(0, 150)
            .mapToObj(id -> randomRow().append("_id", json("{id:" + id + "}").get("id")))
            .toList();
    onBoth(table -> table.createIndex(json(index)));
    onBoth(table -> table.insertMany(rows));
    for (int i = 0; i < 250; i++) {
      BsonDocument filter = json(filter(2));
      BsonDocument sort =
          json(
              oneOf(
                  "{_id:-1}", "{a:1,_id:1}", "{a:-1,_id:-1}", "{b:-1,_id:-1}", "{a:-1,b:1,_id:1}"));
      same(filter + " by " + sort, table -> ids(table.find(filter).sort(sort).batchSize(60)));
      same("count of " + filter, table -> table.countDocuments(filter));
      BsonDocument id = json("{_id:" + random.nextInt(rows.size()) + "}");
      BsonDocument next = randomRow();
      onBoth(table -> table.replaceOne(id, next));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"{}", "{sparse:true}", "{partialFilterExpression:{a:{$type:'number'}}}"})
  void aUniqueIndexRefusesTheSameRows(String options) {
    BsonDocument option = json(options);
    onBoth(
        table ->
            table.createIndex(
                json("{a:1}"),
                new IndexOptions()
                    .unique(true)
                    .sparse(option.containsKey("sparse"))
                    .partialFilterExpression(option.getDocument("partialFilterExpression", null))));
    for (int i = 0; i < 150; i++) {
      BsonDocument id = json("{_id:" + random.nextInt(40) + "}");
      BsonDocument change =
          json(
              oneOf(
                  "{$set:{a:" + value() + "}}",
                  "{$set:{a:[7," + value() + "]}}",
                  "{$unset:{a:1}}"));
      same(
          id + " " + change,
          table -> table.updateOne(id, change, new UpdateOptions().upsert(true)).getMatchedCount());
    }
  }

  @Test
  void aFailedIndexBuildLeavesNothingBehind() {
    onBoth(table -> table.insertMany(rows("{_id:1,a:'a'}", "{_id:2,a:'a'}", "{_id:3,a:'c'}")));
    List<IndexModel> two =
        List.of(new IndexModel(json("{b:1}")), new IndexModel(json("{a:1}"), unique()));

    assertThat(same("build", table -> table.createIndexes(two))).isEqualTo("error 11000");
    same("indexes", SameAsMongoDbTest::indexNames);
    same("duplicate", table -> table.insertOne(json("{_id:4,a:'c'}")).getInsertedId());
  }

  @Test
  void anIndexThatClashesWithAnotherIsRefused() {
    onBoth(table -> table.createIndex(json("{a:1}"), new IndexOptions().name("one")));

    same("again", table -> table.createIndex(json("{a:1}"), new IndexOptions().name("one")));
    same("new name", table -> table.createIndex(json("{a:1}"), new IndexOptions().name("two")));
    same("new keys", table -> table.createIndex(json("{b:1}"), new IndexOptions().name("one")));
    same("new rule", table -> table.createIndex(json("{a:1}"), unique().name("one")));
    same("beside it", table -> table.createIndex(json("{a:1}"), unique().name("three")));
    same("indexes", SameAsMongoDbTest::indexNames);
  }

  @Test
  void aHintMustNameAnIndex() {
    onBoth(table -> table.createIndex(json("{a:1}")));
    onBoth(table -> table.insertOne(json("{_id:1,a:1}")));

    assertThat(same("keys", table -> ids(table.find().hint(json("{b:1}"))))).isEqualTo("error 2");
    same("name", table -> ids(table.find().hintString("b_1")));
    same("existing", table -> ids(table.find().hint(json("{a:1}"))));
    same(
        "update",
        table ->
            table.updateMany(
                json("{}"), Updates.inc("a", 1), new UpdateOptions().hintString("b_1")));
    onBoth(table -> table.dropIndex("a_1"));
    same("dropped", table -> ids(table.find().hintString("a_1")));
  }

  @Test
  void aRowCannotGrowPastSixteenMegabytes() {
    String half = "x".repeat(9 << 20);
    onBoth(table -> table.insertOne(json("{_id:1}")));
    onBoth(table -> table.updateOne(json("{_id:1}"), Updates.set("a", half)));

    assertThat(same("update", table -> table.updateOne(json("{_id:1}"), Updates.set("b", half))))
        .isEqualTo("error 10334");
    same("modify", table -> table.findOneAndUpdate(json("{_id:1}"), Updates.set("b", half)));
    same("row", table -> table.find().first().keySet());
  }

  @Test
  void aBatchCountsAndStopsAlike() {
    List<BsonDocument> rows = rows("{_id:1}", "{_id:1.0}", "{_id:2}", "{_id:2}", "{_id:3}");

    same("ordered", table -> table.insertMany(rows));
    same("unordered", table -> table.insertMany(rows, new InsertManyOptions().ordered(false)));
    onBoth(table -> table.updateOne(json("{_id:1}"), Updates.set("a", "text")));
    same(
        "updates",
        table ->
            table.bulkWrite(
                Stream.of("{_id:2}", "{_id:1}", "{_id:3}")
                    .map(id -> new UpdateOneModel<BsonDocument>(json(id), Updates.inc("a", 1)))
                    .toList()));
    same("rows", table -> table.find().into(new ArrayList<>()));
  }

  @Test
  void anOpenCursorSeesWhatChangesAheadOfIt() {
    same(
        "ids",
        table -> {
          table.insertMany(rows("{_id:1}", "{_id:2}", "{_id:3}", "{_id:4}", "{_id:5}", "{_id:7}"));
          try (MongoCursor<BsonDocument> cursor =
              table.find().sort(json("{_id:1}")).batchSize(1).cursor()) {
            cursor.next();
            table.deleteOne(json("{_id:4}"));
            table.insertMany(rows("{_id:0}", "{_id:6}"));
            table.updateOne(json("{_id:5}"), Updates.set("a", 1));
            List<BsonDocument> rest = new ArrayList<>();
            cursor.forEachRemaining(rest::add);
            return rest;
          }
        });
  }

  @Test
  void aCursorEndsWithAnErrorIfItsCollectionIsDropped() {
    Object outcome =
        same(
            "drop",
            table -> {
              table.insertMany(rows("{_id:1}", "{_id:2}", "{_id:3}", "{_id:4}"));
              try (MongoCursor<BsonDocument> cursor = table.find().batchSize(1).cursor()) {
                table.drop();
                cursor.forEachRemaining(row -> {});
                return "ended";
              }
            });

    assertThat(outcome).isEqualTo("error 175");
  }

  private Object same(String what, Function<MongoCollection<BsonDocument>, Object> request) {
    Object expected = outcomeOf(() -> request.apply(real));
    assertThat(outcomeOf(() -> request.apply(embedded))).as(what).isEqualTo(expected);
    return expected;
  }

  private static Object outcomeOf(Supplier<Object> request) {
    try {
      return request.get();
    } catch (MongoBulkWriteException partly) {
      return List.of(
          partly.getWriteResult().getInsertedCount(),
          partly.getWriteResult().getModifiedCount(),
          partly.getWriteErrors().stream().map(e -> e.getIndex() + ": " + e.getCode()).toList());
    } catch (MongoServerException refused) {
      return "error " + refused.getCode();
    }
  }

  private void onBoth(Consumer<MongoCollection<BsonDocument>> step) {
    step.accept(real);
    step.accept(embedded);
  }

  private BsonDocument randomRow() {
    BsonDocument row = json("{a:" + value() + ",b:" + value() + "}");
    row.remove(oneOf("a", "b", "", "", "", ""));
    return row;
  }

  private String filter(int depth) {
    if (depth > 0 && random.nextBoolean()) {
      return "{%s:[%s,%s]}"
          .formatted(oneOf("$and", "$or", "$or", "$nor"), filter(depth - 1), filter(depth - 1));
    }
    String comparison =
        "{" + oneOf("$eq", "$ne", "$gt", "$gte", "$lt", "$lte") + ":" + value() + "}";
    String condition =
        oneOf(
            value(),
            comparison,
            comparison,
            "{$not:" + comparison + "}",
            "{%s:[%s,%s,%s]}".formatted(oneOf("$in", "$nin"), value(), value(), value()),
            "{$exists:" + random.nextBoolean() + "}",
            "{$type:" + oneOf("'number'", "'null'", "'undefined'", "['string','symbol']") + "}");
    return "{" + oneOf("a", "a", "b") + ":" + condition + "}";
  }

  private String value() {
    return VALUES.get(random.nextInt(VALUES.size()));
  }

  private String oneOf(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static IndexOptions unique() {
    return new IndexOptions().unique(true);
  }

  private static List<String> indexNames(MongoCollection<BsonDocument> table) {
    return table.listIndexes().map(index -> index.getString("name")).into(new ArrayList<>());
  }

  private static List<Integer> ids(Iterable<BsonDocument> rows) {
    List<Integer> ids = new ArrayList<>();
    rows.forEach(row -> ids.add(row.getInt32("_id").getValue()));
    return ids;
  }

  private static List<BsonDocument> rows(String... rows) {
    return Stream.of(rows).map(BsonDocument::parse).toList();
  }

  private static BsonDocument json(String text) {
    return BsonDocument.parse(text);
  }
}
