package io.stardao.lookups;

import static io.stardao.lookups.PartialTask.AGENT;
import static io.stardao.lookups.PartialTask.RANK;
import static io.stardao.lookups.PartialTask.STATE;
import static io.stardao.lookups.PartialTask.TAGS;
import static io.stardao.lookups.PartialTask.URGENT;
import static io.stardao.lookups.PartialTask.VOTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.mongodb.client.MongoCollection;
import io.stardao.annotation.Id;
import io.stardao.annotation.Indexed;
import io.stardao.dao.Dao;
import io.stardao.dao.Lookup;
import io.stardao.dynamodb.AbstractDynamoDao;
import io.stardao.exception.TableSetupException;
import io.stardao.model.FieldRef;
import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.testing.Backend;
import io.stardao.testing.NeedsMoto;
import io.stardao.testing.Profiler;
import io.stardao.testing.ProxiedDynamo;
import io.stardao.testing.ProxiedMongo;
import io.stardao.testing.RealMongo;
import io.stardao.testing.TestDynamo;
import io.stardao.testing.TestMongo;
import io.stardao.update.Update;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bson.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

/**
 * What compound and filtered look-ups and {@code updateAll} send, and what that makes a server do.
 */
class FilterRequestsTest {
  @Test
  @RealMongo
  void aCompoundLookupExaminesOnlyItsOwnKeys() {
    try (Profiler profiler = new Profiler()) {
      Dao<Event, PartialEvent, Long, String> events =
          new AbstractMongoDao<>(Event.class, PartialEvent.class, profiler.newCollection()) {};
      events.initTable();
      Random random = new Random(1);
      events.createAll(
          LongStream.rangeClosed(1, 10_000).mapToObj(id -> Event.random(random, id)).toList());
      Lookup<Event> some =
          events
              .lookup(PartialEvent.KIND, "k1")
              .where(PartialEvent.SITE, "s0")
              .where(PartialEvent.FLOOR, 1);
      long own = some.count();
      String late = some.page(null, 900).getNext();

      assertThat(profiler.of(() -> some.page(late, 20)))
          .matches(work -> work.keys() <= 40 && work.rows() <= 40 && !work.sortedInMemory());
      assertThat(profiler.of(() -> some.where(PartialEvent.LOUD, true).count()))
          .matches(work -> work.keys() <= own + 1 && work.rows() == own);
    }
  }

  @Test
  @RealMongo
  void onMongoDbAnUpdateThatNeedsNoReadIsOneRequest() {
    try (ProxiedMongo mongo = ProxiedMongo.shared("")) {
      Dao<Task, PartialTask, Long, String> tasks =
          new AbstractMongoDao<>(Task.class, PartialTask.class, mongo.newCollection()) {};
      tasks.initTable();
      tasks.createAll(
          LongStream.rangeClosed(1, 300).mapToObj(id -> Task.open(id).build()).toList());

      for (Update<PartialTask> update :
          List.of(
              Update.set(URGENT, true),
              Update.increment(RANK, 1000),
              Update.addTo(TAGS, "a"),
              Update.set(AGENT, "a").onlyIfAbsent(AGENT))) {
        mongo.proxy().reset();
        assertThat(tasks.updateAll(tasks.lookup(STATE, "open"), update)).isEqualTo(300);
        assertThat(mongo.proxy().takeOperations()).as("%s", update).containsExactly("update");
      }
      assertThat(tasks.load(1L).rank()).isEqualTo(1001);
    }
  }

  @Test
  void onMongoDbRowsThatOtherProgramsStoredAreUpdatedOnceToo() {
    MongoCollection<Document> raw = TestMongo.newCollection();
    Dao<Task, PartialTask, Long, String> tasks =
        new AbstractMongoDao<>(Task.class, PartialTask.class, raw) {};
    tasks.initTable();
    for (String odd :
        List.of(
            "_id:1, votes:1, version:1",
            "_id:2, votes:1.0",
            "_id:3, votes:null",
            "_id:4, votes:1, version:null")) {
      raw.insertOne(Document.parse("{state:'open', rank:0, " + odd + "}"));
    }

    assertThat(tasks.updateAll(tasks.lookup(STATE, "open"), Update.increment(VOTES, 1)))
        .isEqualTo(4);
    assertThat(tasks.iterateAll())
        .extracting(task -> task.votes().orElseThrow())
        .containsExactly(2, 2, 1, 2);
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void anUpdateThatMovesRowsAlongTheIndexVisitsNoneTwice(Backend backend) {
    record Card(@Id long id, @Indexed(sortBy = "place") String deck, int place) {
      Card {
        place = Math.abs(place);
      }
    }
    Dao<Card, Card, Long, String> cards = backend.dao(Card.class, Card.class);
    int count = backend == Backend.DYNAMODB ? 150 : 1100;
    cards.createAll(IntStream.rangeClosed(1, count).mapToObj(id -> new Card(id, "d", id)).toList());

    long moved =
        cards.updateAll(
            cards.lookup(FieldRef.of(Card.class, "deck", String.class), "d"),
            Update.increment(FieldRef.of(Card.class, "place", Integer.class), 5000));

    assertThat(moved).isEqualTo(count);
    assertThat(cards.iterateAll()).allMatch(card -> card.place() == card.id() + 5000);
  }

  @Test
  void dynamoDbFiltersItselfAndIsAskedForANativeKeyOfSeveralAttributes() {
    try (ProxiedDynamo dynamo = new ProxiedDynamo()) {
      Dao<Task, PartialTask, Long, String> tasks =
          new AbstractDynamoDao<>(
              Task.class, PartialTask.class, dynamo.client(), TestDynamo.newTableName()) {};
      Dao<Event, PartialEvent, Long, String> events =
          new AbstractDynamoDao<>(
              Event.class, PartialEvent.class, dynamo.client(), TestDynamo.newTableName()) {};
      tasks.initTable();

      tasks.lookup(STATE, "open").where(URGENT, true).page(null, 1);
      assertThat(dynamo.sent("Query"))
          .singleElement()
          .matches(query -> query.has("FilterExpression"));

      assertThatExceptionOfType(TableSetupException.class)
          .isThrownBy(events::initTable)
          .withMessageContaining(
              "index keys of several attributes, which this server does not have");
      JsonNode index = dynamo.sent("CreateTable").get(0).at("/GlobalSecondaryIndexes/0");
      assertThat(index.get("IndexName").asString()).isEqualTo("site.floor.kind-at-compound");
      assertThat(index.get("KeySchema").values())
          .map(key -> key.get("AttributeName").asString() + " " + key.get("KeyType").asString())
          .containsExactly("site HASH", "floor HASH", "kind HASH", "at RANGE");
    }
  }

  @Test
  @NeedsMoto
  void aCompoundIndexIsAddedToALiveTable() {
    record Before(@Id long id, String site, int floor, String kind, int at, boolean loud) {}
    String table = TestDynamo.newTableName();
    Dao<Before, Before, Long, String> old =
        new AbstractDynamoDao<>(Before.class, Before.class, TestDynamo.motoClient(), table) {};
    Dao<Event, PartialEvent, Long, String> events =
        new AbstractDynamoDao<>(Event.class, PartialEvent.class, TestDynamo.motoClient(), table) {};
    old.initTable();
    old.createAll(
        List.of(new Before(1, "s", 1, "k", 0, true), new Before(2, "s", 2, "k", 0, true)));

    events.initTable();
    events.verifyTable();

    assertThat(
            events
                .lookup(PartialEvent.KIND, "k")
                .where(PartialEvent.SITE, "s")
                .where(PartialEvent.FLOOR, 2)
                .stream())
        .extracting(Event::id)
        .containsExactly(2L);
  }
}
