package io.stardao.mongodb;

import static com.mongodb.client.model.Indexes.ascending;
import static io.stardao.testing.Checks.concurrently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Collation;
import com.mongodb.client.model.CollationStrength;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexModel;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import io.stardao.annotation.ExpiresAt;
import io.stardao.annotation.Id;
import io.stardao.annotation.Indexed;
import io.stardao.annotation.Unique;
import io.stardao.dao.Dao;
import io.stardao.dao.DaoContext;
import io.stardao.dao.Lookup;
import io.stardao.dao.Member;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.TableSetupException;
import io.stardao.model.FieldRef;
import io.stardao.testing.FaultProxy;
import io.stardao.testing.ProxiedMongo;
import io.stardao.testing.Wire;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.bson.BsonType;
import org.bson.Document;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Set-up against listings in the shape that MongoDB gives, which the stand-in does not. */
class MongoSetUpTest {
  @AutoClose private static final ProxiedMongo MONGO = new ProxiedMongo("&timeoutMS=60000");

  private static final String UNFINISHED =
      Wire.mongoError(
          2,
          "planner returned error :: caused by :: hint provided does not correspond to an existing index");
  private static final String ENGLISH =
      "{locale:'en', caseLevel:false, caseFirst:'off', strength:%d, numericOrdering:false, alternate:'non-ignorable', maxVariable:'punct', normalization:false, backwards:false, version:'57.1'}";
  private static final String UNIQUE_MAIL =
      "{v:2, key:{mail:1}, name:'mail_unique', unique:true, partialFilterExpression:{mail:{$gte:''}}}";

  record Plain(@Id long id) {}

  record Ticket(
      @Id long id,
      @Indexed(sortBy = "at", name = "by_owner") String owner,
      Instant at,
      @Unique(within = "owner") @Nullable LocalDate day,
      @ExpiresAt @Nullable Instant until) {}

  private final FaultProxy proxy = MONGO.proxy();
  private final MongoCollection<Document> collection = MONGO.newCollection();
  private final Logger logger = Logger.getLogger(MongoTable.class.getName());
  private final List<String> log = new CopyOnWriteArrayList<>();
  private final Handler recorder =
      new Handler() {
        @Override
        public void publish(LogRecord line) {
          log.add(line.getLevel() + line.getMessage().substring(line.getMessage().indexOf(':')));
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
      };

  @BeforeEach
  void listen() {
    proxy.reset();
    logger.addHandler(recorder);
  }

  @AfterEach
  void stopListening() {
    logger.removeHandler(recorder);
  }

  private <M> Dao<M, M, Long, String> dao(Class<M> model, IndexModel... indexes) {
    return dao(model, Duration.ofSeconds(30), indexes);
  }

  private <M> Dao<M, M, Long, String> dao(Class<M> model, Duration timeout, IndexModel... indexes) {
    return new AbstractMongoDao<>(
        model, model, collection, DaoContext.builder().tableInitTimeout(timeout).build()) {
      @Override
      public List<IndexModel> getIndexes() {
        return List.of(indexes);
      }
    };
  }

  private static String listing(String... indexes) {
    return "{ok:1, cursor:{id:NumberLong(0), ns:'test.c', firstBatch:[{v:2, key:{_id:1}, name:'_id_'}, %s]}}"
        .formatted(String.join(",", indexes));
  }

  private void serverLists(String... indexes) {
    always("listIndexes", listing(indexes));
  }

  private void always(String operation, String reply) {
    proxy.answer(operation, Collections.nCopies(50, reply).toArray(String[]::new));
  }

  private List<String> created() {
    return proxy.takeRequests().stream()
        .filter(request -> request.operation().equals("createIndexes"))
        .flatMap(request -> request.json().get("indexes").valueStream())
        .map(index -> index.toString().replace("\"", ""))
        .toList();
  }

  private static TableSetupException failure(Runnable call) {
    return assertThatExceptionOfType(TableSetupException.class).isThrownBy(call::run).actual();
  }

  private static IndexModel on(Bson keys, UnaryOperator<IndexOptions> options) {
    return new IndexModel(keys, options.apply(new IndexOptions()));
  }

  private static IndexModel onA(UnaryOperator<IndexOptions> options) {
    return on(ascending("a"), options);
  }

  private static Collation english(CollationStrength strength) {
    return Collation.builder().locale("en").collationStrength(strength).build();
  }

  static Stream<Arguments> equal() {
    return Stream.of(
        Arguments.of(
            onA(o -> o.expireAfter(1L, TimeUnit.MINUTES)),
            "key:{a:1.0}, name:'old', expireAfterSeconds:60.0, background:true"),
        Arguments.of(onA(o -> o.name("new").unique(true)), "key:{a:1}, name:'old', unique:1"),
        Arguments.of(
            onA(o -> o.partialFilterExpression(Filters.gt("a", 0))),
            "key:{a:1}, name:'old', partialFilterExpression:{a:{$gt:NumberLong(0)}}"),
        Arguments.of(
            onA(
                o ->
                    o.partialFilterExpression(
                        Filters.and(Filters.eq("b", true), Filters.type("a", BsonType.STRING)))),
            "key:{a:1}, name:'a_1', partialFilterExpression:{a:{$type:'string'}, b:{$eq:true}}"),
        Arguments.of(
            onA(o -> o.collation(english(CollationStrength.SECONDARY))),
            "key:{a:1}, name:'a_1', collation:" + ENGLISH.formatted(2)),
        Arguments.of(
            onA(o -> o.collation(Collation.builder().locale("simple").build())),
            "key:{a:1}, name:'a_1'"),
        Arguments.of(
            on(
                Indexes.compoundIndex(ascending("a"), Indexes.text("b"), Indexes.text("c")),
                o -> o.weights(new Document("c", 5))),
            "key:{a:1, _fts:'text', _ftsx:1}, name:'t', weights:{b:1, c:5}, default_language:'english', language_override:'language', textIndexVersion:3"),
        Arguments.of(
            on(Indexes.geo2dsphere("a"), o -> o),
            "key:{a:'2dsphere'}, name:'a_2dsphere', '2dsphereIndexVersion':3"));
  }

  @ParameterizedTest
  @MethodSource("equal")
  void anEqualIndexIsAcceptedUnderAnyNameAndSpelling(IndexModel declared, String listed) {
    serverLists("{v:2, " + listed + "}");

    dao(Plain.class, declared).initTable();
    dao(Plain.class, declared).verifyTable();

    assertThat(created()).isEmpty();
    assertThat(log).isEmpty();
  }

  static Stream<Arguments> different() {
    return Stream.of(
        Arguments.of(
            onA(o -> o.expireAfter(1L, TimeUnit.MINUTES)),
            "key:{a:1}, name:'a_1'",
            "expireAfterSeconds"),
        Arguments.of(
            onA(o -> o.partialFilterExpression(Filters.gt("a", 0))),
            "key:{a:1}, name:'a_1'",
            "partialFilterExpression"),
        Arguments.of(
            onA(o -> o.collation(english(null))),
            "key:{a:1}, name:'a_1', collation:" + ENGLISH.formatted(2),
            "collation"),
        Arguments.of(
            onA(o -> o), "key:{a:1}, name:'a_1', collation:" + ENGLISH.formatted(3), "collation"),
        Arguments.of(onA(o -> o), "key:{a:1}, name:'a_1', hidden:true", "hidden"),
        Arguments.of(
            on(Indexes.text("b"), o -> o),
            "key:{_fts:'text', _ftsx:1}, name:'b_text', weights:{b:3}",
            "weights"));
  }

  @ParameterizedTest
  @MethodSource("different")
  void aFineDifferenceFailsVerificationAndIsAWarningAtSetUp(
      IndexModel declared, String listed, String option) {
    serverLists("{v:2, " + listed + "}");

    dao(Plain.class, declared).initTable();

    assertThat(log).first().asString().startsWith("WARNING").contains("in [" + option + "]");
    assertThat(failure(dao(Plain.class, declared)::verifyTable))
        .hasMessageContaining("in [" + option + "]");
  }

  @Test
  void aDifferenceIsStillSeenAfterSetUpOnTheStandIn() {
    dao(Plain.class, onA(o -> o)).initTable();
    Dao<Plain, Plain, Long, String> expiring =
        dao(Plain.class, onA(o -> o.expireAfter(1L, TimeUnit.DAYS)));

    expiring.initTable();

    assertThat(failure(expiring::verifyTable).getReason())
        .isEqualTo(TableSetupException.Reason.CONFLICT);
  }

  @Test
  void anIndexInheritsTheCollationOfItsCollection() {
    String collation = ", collation:" + ENGLISH.formatted(2);
    always(
        "listIndexes",
        listing("{v:2, key:{a:1}, name:'a_1'" + collation + "}")
            .replace("'_id_'", "'_id_'" + collation));

    dao(Plain.class, onA(o -> o)).verifyTable();

    assertThat(log).isEmpty();
  }

  @Test
  void annotationsAndNativeIndexesAreCreatedTogetherAndLogged() {
    dao(Ticket.class, onA(o -> o)).initTable();

    assertThat(created())
        .containsExactly(
            "{key:{a:1},name:a_1}",
            "{key:{owner:1,day:1},name:owner_day_unique,unique:true,partialFilterExpression:{day:{$type:[1,2,3,5,7,8,9,16,18,19]},owner:{$gte:}}}",
            "{key:{owner:1,at:1,_id:1},name:by_owner}",
            "{key:{until:1},name:until_1,expireAfterSeconds:0}");
    assertThat(log).hasSize(5).startsWith("INFO: creating it", "INFO: creating index a_1");
    dao(Ticket.class, onA(o -> o)).initTable();
    assertThat(created()).isEmpty();
  }

  @Test
  void aLookupImpliesTheFilterOfItsIndexOrNamesTheIndex() {
    Dao<Ticket, Ticket, Long, String> tickets = dao(Ticket.class);

    assertThat(
            tickets
                .lookup(FieldRef.of(Ticket.class, "day", LocalDate.class), LocalDate.EPOCH)
                .within("ann")
                .loadOpt())
        .isEmpty();
    assertThat(tickets.lookup(FieldRef.of(Ticket.class, "owner", String.class), "ann").loadOpt())
        .isEmpty();

    List<FaultProxy.Request> finds =
        proxy.takeRequests().stream()
            .filter(request -> request.operation().equals("find"))
            .toList();
    assertThat(finds.get(0).json().get("filter").toString().replace("\"", ""))
        .isEqualTo("{day:{$eq:1970-01-01,$type:[1,2,3,5,7,8,9,16,18,19]},owner:{$eq:ann}}");
    assertThat(finds.get(finds.size() - 1).json().get("hint").asString()).isEqualTo("by_owner");
  }

  @Test
  void onMongoDbAnOptionalUniqueValueGetsAPartialIndexSoThatNullsNeverCollide() {
    serverLists();

    dao(Member.class).initTable();

    assertThat(created())
        .containsExactly(
            "{key:{mail:1},name:mail_unique,unique:true,partialFilterExpression:{mail:{$gte:}}}");
  }

  @Test
  void aNamedIndexIsAdoptedIfItStartsWithTheRightKeys() {
    serverLists("{v:2, key:{owner:1, at:-1}, name:'by_owner'}");
    dao(Ticket.class).initTable();
    assertThat(created()).hasSize(2).noneMatch(index -> index.contains("by_owner"));

    proxy.reset();
    serverLists("{v:2, key:{at:1, owner:1}, name:'by_owner'}");
    assertThat(failure(dao(Ticket.class)::initTable))
        .hasMessageContaining("index by_owner is declared differently");
  }

  @Test
  void aNameThatNoIndexHasAdoptsTheIndexOfTheSameKeys() {
    collection.createIndex(ascending("owner", "at", "_id"));
    proxy.reset();
    dao(Ticket.class).initTable();
    assertThat(created()).isNotEmpty().noneMatch(index -> index.contains("by_owner"));
    // Another DAO, as where no set-up runs.
    assertThat(requestsOfTwoLookups())
        .containsExactly("listIndexes", "find owner_1_at_1__id_1", "find owner_1_at_1__id_1");
  }

  @Test
  void aLookupNamesItsIndexIfThatExistsOrMayNotBeListed() {
    dao(Ticket.class).initTable();
    proxy.reset();
    assertThat(requestsOfTwoLookups())
        .containsExactly("listIndexes", "find by_owner", "find by_owner");

    always("listIndexes", Wire.mongoError(13, "not authorized"));
    assertThat(requestsOfTwoLookups())
        .containsExactly("listIndexes", "find by_owner", "find by_owner");
  }

  private List<String> requestsOfTwoLookups() {
    Lookup<Ticket> ann =
        dao(Ticket.class).lookup(FieldRef.of(Ticket.class, "owner", String.class), "ann");
    assertThat(ann.loadOpt()).isEmpty();
    assertThat(ann.loadOpt()).isEmpty();
    return proxy.takeRequests().stream()
        .map(
            request ->
                (request.operation() + " " + request.json().path("hint")).replace("\"", "").strip())
        .toList();
  }

  @Test
  void aNativeUniqueIndexServesTheAnnotationUnlessAbsentValuesCollideInIt() {
    IndexModel sparse = on(ascending("mail"), o -> o.unique(true).sparse(true));
    Dao<Member, Member, Long, String> members = dao(Member.class, sparse);
    members.initTable();
    assertThat(created())
        .filteredOn(index -> index.contains("mail"))
        .singleElement()
        .asString()
        .contains("name:mail_1");
    members.create(Member.of(1, "ann"));
    assertThatThrownBy(() -> members.create(Member.of(2, "ann")))
        .hasMessage("Another Member has the same email");

    serverLists("{v:2, key:{mail:1}, name:'mail_1', unique:true}");
    assertThat(failure(dao(Member.class)::initTable).getReason())
        .isEqualTo(TableSetupException.Reason.CONFLICT);
  }

  @Test
  void noWriteGoesToACollectionThatLacksAUniqueIndex() {
    Dao<Member, Member, Long, String> members = dao(Member.class);
    members.initTable();
    members.dropTable();
    members.create(Member.of(1, "ann"));
    assertThatExceptionOfType(DataConflictException.class)
        .isThrownBy(() -> members.create(Member.of(2, "ann")));

    collection.dropIndex("mail_unique");

    assertThat(failure(() -> dao(Member.class).create(Member.of(2, "ann"))))
        .hasMessageContaining("[mail_unique]", "initTable()");
  }

  @Test
  void concurrentFirstWritesSetTheCollectionUpAndOneWins() {
    assertThat(concurrently(8, i -> dao(Member.class).create(Member.of(i + 1, "ann"))))
        .filteredOn(result -> !(result instanceof DataConflictException))
        .singleElement()
        .isInstanceOf(Member.class);
  }

  @Test
  void duplicatesThatExistStopANewUniqueIndex() {
    collection.insertMany(List.of(new Document("mail", "ann"), new Document("mail", "ann")));

    assertThat(failure(dao(Member.class)::initTable))
        .hasMessageContaining("its rows hold duplicates");
  }

  @Test
  void aSlowBuildEndsTheWaitButCarriesNoLimitThatWouldAbortIt() {
    CompletableFuture<Void> finish = new CompletableFuture<>();
    CompletableFuture<Void> arrived = new CompletableFuture<>();
    proxy.before(
        "createIndexes",
        () -> {
          arrived.complete(null);
          finish.join();
        });
    try {
      TableSetupException late =
          failure(dao(Plain.class, Duration.ofMillis(200), onA(o -> o))::initTable);
      arrived.join();

      assertThat(late.getReason()).isEqualTo(TableSetupException.Reason.TIMED_OUT);
      assertThat(late).hasMessageContaining("goes on in the server");
      assertThat(proxy.takeRequests())
          .filteredOn(request -> request.operation().equals("createIndexes"))
          .singleElement()
          .matches(request -> !request.json().has("maxTimeMS"));
    } finally {
      finish.complete(null);
    }
  }

  @Test
  void aUniqueIndexThatAnotherInstanceIsBuildingIsWaitedFor() {
    serverLists(UNIQUE_MAIL);
    proxy.answer("find", UNFINISHED);
    assertThat(failure(dao(Member.class)::verifyTable))
        .hasMessageContaining("mail_unique (being built)");

    proxy.answer("find", UNFINISHED, UNFINISHED, UNFINISHED);
    dao(Member.class).initTable();

    assertThat(log).containsExactly("INFO: waiting for index mail_unique");
    assertThat(proxy.takeOperations())
        .doesNotContain("createIndexes")
        .filteredOn("find"::equals)
        .hasSize(5);
  }

  @Test
  void aBuildThatFailsElsewhereIsStartedHere() {
    proxy.answer("listIndexes", listing(UNIQUE_MAIL), listing(), listing(UNIQUE_MAIL));
    proxy.answer("find", UNFINISHED);

    dao(Member.class).initTable();

    assertThat(created()).singleElement().asString().contains("mail_unique");
  }

  @Test
  void onlyAnUnfinishedUniqueIndexStopsTheStart() {
    record Note(@Id long id, @Indexed String a) {}
    serverLists(UNIQUE_MAIL, "{v:2, key:{a:1, _id:1}, name:'a_1__id_1'}");
    always("find", UNFINISHED);

    dao(Note.class, Duration.ofMillis(1)).initTable();

    assertThat(log).last().asString().startsWith("WARNING").contains("still being built");
    assertThat(failure(dao(Member.class, Duration.ofMillis(1))::initTable).getReason())
        .isEqualTo(TableSetupException.Reason.TIMED_OUT);
  }
}
