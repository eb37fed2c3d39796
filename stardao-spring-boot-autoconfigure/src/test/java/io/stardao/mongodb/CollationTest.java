package io.stardao.mongodb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.ExplainVerbosity;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Collation;
import com.mongodb.client.model.CollationAlternate;
import com.mongodb.client.model.CollationStrength;
import com.mongodb.client.model.CreateCollectionOptions;
import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.annotation.Indexed;
import io.stardao.annotation.SortKey;
import io.stardao.annotation.Unique;
import io.stardao.annotation.Updatable;
import io.stardao.dao.Dao;
import io.stardao.exception.DataException;
import io.stardao.jackson.JsonHelper;
import io.stardao.testing.Backend;
import io.stardao.testing.ProxiedMongo;
import io.stardao.testing.RealMongo;
import io.stardao.update.Update;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.bson.Document;
import org.bson.types.ObjectId;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A collection that ignores case, accents and punctuation answers as the memory does. */
@RealMongo
class CollationTest {

  @AutoPartial
  record Note(
      @Id String id,
      @Indexed String owner,
      @Unique Optional<String> code,
      Optional<Set<String>> tags,
      @Updatable Optional<Map<String, String>> hosts,
      Optional<Integer> count) {}

  @AutoPartial
  record Line(@Id String book, @SortKey String page, Optional<Integer> count) {}

  record Place(String book, String page) {}

  private static final String HEX = "abcdef0123456789abcdef01";
  private static final Update<PartialNote> COUNT = Update.increment(PartialNote.COUNT, 1);

  @AutoClose private static final ProxiedMongo MONGO = ProxiedMongo.shared("");

  private final MongoCollection<Document> collection = collated();

  private static MongoCollection<Document> collated() {
    MongoCollection<Document> collection = MONGO.newCollection();
    MONGO
        .client()
        .getDatabase(collection.getNamespace().getDatabaseName())
        .createCollection(
            collection.getNamespace().getCollectionName(),
            new CreateCollectionOptions()
                .collation(
                    Collation.builder()
                        .locale("en")
                        .collationStrength(CollationStrength.PRIMARY)
                        .collationAlternate(CollationAlternate.SHIFTED)
                        .build()));
    return collection;
  }

  private AbstractMongoDao<Note, PartialNote, String, String> notes() {
    return new AbstractMongoDao<>(Note.class, PartialNote.class, collection) {};
  }

  private static Dao<Note, PartialNote, String, String> holdingRed(
      Dao<Note, PartialNote, String, String> dao) {
    dao.initTable();
    dao.create(
        PartialNote.builder()
            .id("red")
            .owner("red")
            .code("red")
            .tags(Set.of("red"))
            .hosts(Map.of("a.com", "red"))
            .build());
    return dao;
  }

  private interface Call {
    Object on(Dao<Note, PartialNote, String, String> dao, String text);
  }

  static Stream<Named<Call>> calls() {
    return Stream.of(
        Named.of("load", (dao, text) -> dao.loadOpt(text)),
        Named.of("loadAll", (dao, text) -> dao.loadAll(List.of(text))),
        Named.of("update", (dao, text) -> dao.updateAndLoad(text, COUNT)),
        Named.of("delete", (dao, text) -> dao.deleteReturningRow(text)),
        Named.of(
            "addTo", (dao, text) -> dao.updateAndLoad("red", Update.addTo(PartialNote.TAGS, text))),
        Named.of(
            "removeFrom",
            (dao, text) -> dao.updateAndLoad("red", Update.removeFrom(PartialNote.TAGS, text))),
        Named.of(
            "onlyIf",
            (dao, text) -> dao.updateAndLoad("red", COUNT.onlyIf(PartialNote.OWNER, text))),
        Named.of(
            "a page", (dao, text) -> dao.lookup(PartialNote.OWNER, text).page(null, 5).getData()),
        Named.of("a stream", (dao, text) -> dao.lookup(PartialNote.OWNER, text).stream().toList()),
        Named.of("count", (dao, text) -> dao.lookup(PartialNote.OWNER, text).count()),
        Named.of("deleteAll", (dao, text) -> dao.lookup(PartialNote.OWNER, text).deleteAll()),
        Named.of("a unique value", (dao, text) -> dao.lookup(PartialNote.CODE, text).loadOpt()));
  }

  private static Object answerOf(
      Call call, Dao<Note, PartialNote, String, String> dao, String text) {
    try {
      return call.on(dao, text);
    } catch (DataException refused) {
      return refused.getClass();
    }
  }

  @ParameterizedTest
  @MethodSource("calls")
  void textIsEqualOnlyIfItIsTheSame(Call call) {
    var mongo = holdingRed(notes());
    var memory = holdingRed(Backend.MEMORY.dao(Note.class, PartialNote.class));

    for (String text : List.of("Red", "réd", "red ", "$red", "re\0d", "red")) {
      assertThat(answerOf(call, mongo, text)).as(text).isEqualTo(answerOf(call, memory, text));
      assertThat(mongo.loadOpt("red")).as(text).isEqualTo(memory.loadOpt("red"));
    }
  }

  @Test
  void aDaoThatWasNotSetUpFindsTheCollationOutOnce() {
    holdingRed(notes());
    var notes = notes();
    MONGO.proxy().reset();

    assertThat(notes.loadOpt("RED")).isEmpty();
    assertThat(notes.loadOpt("red")).isPresent();

    assertThat(MONGO.proxy().takeOperations()).containsExactly("listIndexes", "find", "find");
  }

  @Test
  void aConcurrentChangeOfCaseAloneIsNotOverwritten() {
    var notes = holdingRed(notes());
    MONGO
        .proxy()
        .before(
            "update",
            () ->
                notes.updateAndLoad("red", Update.set(PartialNote.HOSTS, Map.of("a.com", "RED"))));

    notes.update("red", JsonHelper.update("{hosts: {'b.com': 'x'}}", PartialNote.class));

    assertThat(notes.load("red").hosts()).contains(Map.of("a.com", "RED", "b.com", "x"));
  }

  @Test
  void theCollectionsOwnIndexesStillRefuseASimilarId() {
    var notes = holdingRed(notes());

    assertThatThrownBy(() -> notes.create(PartialNote.builder().id("RED").owner("x").build()))
        .hasMessage("Another Note has the same id");
  }

  @Test
  void anIdThatIsStoredAsAnObjectIdIsStillFound() {
    collection.insertOne(new Document("_id", new ObjectId(HEX)).append("owner", "ann"));

    assertThat(notes().load(HEX).owner()).isEqualTo("ann");
  }

  @Test
  void bothPartsOfAKeyAreExact() {
    Dao<Line, PartialLine, Place, String> lines =
        new AbstractMongoDao<>(Line.class, PartialLine.class, collection) {};
    lines.create(PartialLine.builder().book("a").page("b").build());

    assertThat(lines.loadOpt(new Place("a", "b"))).isPresent();
    assertThat(lines.loadOpt(new Place("a", "B"))).isEmpty();
    assertThat(lines.lookup(PartialLine.BOOK, "a").count()).isOne();
    assertThat(lines.lookup(PartialLine.BOOK, "A").count()).isZero();
  }

  @Test
  void anExactComparisonStillUsesTheIndex() {
    var notes = holdingRed(notes());
    notes.createAll(
        IntStream.range(0, 100)
            .mapToObj(i -> PartialNote.builder().id("n" + i).owner("o" + i).build())
            .toList());
    MONGO.proxy().reset();

    notes.load("red");
    notes.lookup(PartialNote.CODE, "red").load();
    notes.lookup(PartialNote.OWNER, "red").load();

    assertThat(MONGO.proxy().takeRequests())
        .extracting(
            request ->
                collection
                    .find(BsonDocument.parse(request.body()).getDocument("filter"))
                    .explain(ExplainVerbosity.EXECUTION_STATS)
                    .getEmbedded(List.of("executionStats", "totalDocsExamined"), Integer.class))
        .containsExactly(1, 1, 1);
  }
}
