package io.stardao.mongodb;

import static io.stardao.dao.Post.AUTHOR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.mongodb.WriteConcern;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Updates;
import io.stardao.dao.Dao;
import io.stardao.dao.Post;
import io.stardao.dao.internal.Engine;
import io.stardao.dao.internal.NoPauses;
import io.stardao.exception.DataBatchException;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.exception.DataValidationException;
import io.stardao.testing.FailCommand;
import io.stardao.testing.FaultProxy;
import io.stardao.testing.Org;
import io.stardao.testing.PartialOrg;
import io.stardao.testing.ProxiedMongo;
import io.stardao.testing.RealMongo;
import io.stardao.update.Update;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.bson.Document;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Walks the manual's table of failures, which the server stages, for every way to write. */
@RealMongo
@NoPauses
class MongoFailuresTest {
  private static final String APP = "failures";

  /** Without the driver's retries, so that each send is the DAO's. */
  @AutoClose
  private static final ProxiedMongo MONGO =
      ProxiedMongo.shared("&retryWrites=false&appName=" + APP);

  @AutoClose private static final ProxiedMongo RETRYING = ProxiedMongo.shared("&appName=" + APP);

  private static final String OVERLOADED = "'SystemOverloadedError', 'RetryableError'";
  private static final String UNAPPLIED = "'NoWritesPerformed'";
  private static final Post POST = Post.of(1, "ann", 1);

  private final FaultProxy proxy = MONGO.proxy();
  private final MongoCollection<Document> collection = MONGO.newCollection();
  private final AbstractMongoDao<Post, Post, Long, String> posts = daoOn(collection);

  private record WritePath(
      String name, String command, Consumer<AbstractMongoDao<Post, Post, Long, String>> call) {}

  /** {@code row} is how the manual's row starts, and {@code fault} is the fail point's data. */
  private record Staged(String row, MongoFailure kind, String fault) {}

  private static final List<WritePath> PATHS =
      List.of(
          new WritePath("create", "insert", dao -> dao.create(Post.of(2, "bob", 1))),
          new WritePath("createAll", "insert", dao -> dao.createAll(List.of(Post.of(2, "bob", 1)))),
          new WritePath("update", "update", dao -> dao.update(1L, dao.updateOf(POST))),
          new WritePath(
              "updateAndLoad", "findAndModify", dao -> dao.updateAndLoad(1L, dao.updateOf(POST))),
          new WritePath(
              "updateNative",
              "findAndModify",
              dao -> dao.updateNative(1L, Updates.set("author", "b"))),
          new WritePath("delete", "delete", dao -> dao.delete(1L)),
          new WritePath("deleteReturningRow", "findAndModify", dao -> dao.deleteReturningRow(1L)),
          new WritePath("deleteAll", "delete", dao -> dao.lookup(AUTHOR, "ann").deleteAll()),
          new WritePath(
              "import",
              "update",
              dao ->
                  Engine.behind(dao)
                      .creates()
                      .restore(
                          List.<Object[]>of(
                              Engine.behind(dao).schema().plan().valuesOfPartial(POST)),
                          true)
                      .failures()
                      .values()
                      .forEach(
                          failure -> {
                            throw failure;
                          })));

  private static final List<Staged> FAILURES =
      List.of(
          refusal("throttling, and", MongoFailure.THROTTLED_UNAPPLIED, 462, UNAPPLIED),
          refusal(
              "throttling, and",
              MongoFailure.THROTTLED_UNAPPLIED,
              462,
              OVERLOADED + ", " + UNAPPLIED),
          refusal("other throttling", MongoFailure.THROTTLED, 462, ""),
          refusal("other throttling", MongoFailure.THROTTLED, 16500, ""),
          refusal("no connection", MongoFailure.NOT_SENT, 10107, ""),
          refusal("no connection", MongoFailure.NOT_SENT, 13436, ""),
          refusal(
              "no connection", MongoFailure.NOT_SENT, 10107, "'RetryableWriteError', " + UNAPPLIED),
          new Staged("a lost reply", MongoFailure.REPLY_LOST, "closeConnection: true"),
          refusal("a step-down", MongoFailure.INTERRUPTED, 10107, "'RetryableWriteError'"),
          refusal("a step-down", MongoFailure.INTERRUPTED, 11602, ""),
          refusal("a step-down", MongoFailure.INTERRUPTED, 50, ""),
          refusal("a step-down", MongoFailure.INTERRUPTED, 217, ""),
          refusal("a step-down", MongoFailure.INTERRUPTED, 999, "'SystemOverloadedError'"),
          refusal("a transaction", MongoFailure.TRANSACTION_ABORTED, 112, ""),
          refusal(
              "a transaction",
              MongoFailure.TRANSACTION_ABORTED,
              251,
              "'TransientTransactionError'"),
          refusal(
              "a transaction", MongoFailure.TRANSACTION_ABORTED, 24, "'TransientTransactionError'"),
          refusal("a row that", MongoFailure.TOO_LARGE, 17419, ""),
          refusal("a row that", MongoFailure.TOO_DEEP, 15, ""),
          refusal("a row that", MongoFailure.DOLLAR_KEY, 52, ""),
          refusal("a row that", MongoFailure.UNINDEXABLE, 17262, ""),
          refusal("any other", MongoFailure.NO_SHARD_KEY, 61, ""),
          refusal("any other", MongoFailure.ENCRYPTED, 6371402, ""),
          refusal("any other", MongoFailure.DENIED, 13, ""),
          refusal("any other", MongoFailure.OUTSIDE_STRICT_API, 323, ""),
          refusal("any other", MongoFailure.VIEW, 166, ""),
          refusal("any other", MongoFailure.OTHER, 8, ""),
          // Last, since these writes are applied.
          unconfirmed(64),
          unconfirmed(50),
          unconfirmed(79),
          unconfirmed(100),
          unconfirmed(10107),
          unconfirmed(462));

  private static Staged refusal(String row, MongoFailure kind, int code, String labels) {
    return new Staged(row, kind, error(code, labels));
  }

  private static String error(int code, String labels) {
    return "errorCode: %d, errorLabels: [%s]".formatted(code, labels);
  }

  private static Staged unconfirmed(int code) {
    return new Staged(
        "the write concern",
        MongoFailure.UNCONFIRMED,
        "writeConcernError: {code: %d, errmsg: 'unmet'}, errorLabels: []".formatted(code));
  }

  private static String on(String command, String fault) {
    return "{failCommands: ['%s'], %s}".formatted(command, fault);
  }

  private static AbstractMongoDao<Post, Post, Long, String> daoOn(
      MongoCollection<Document> collection) {
    return new AbstractMongoDao<>(Post.class, Post.class, collection) {};
  }

  @BeforeEach
  void storeOneRow() {
    proxy.reset();
    posts.initTable();
    posts.create(POST);
    proxy.reset();
  }

  static Stream<Arguments> paths() {
    return PATHS.stream().map(path -> Arguments.of(Named.of(path.name(), path)));
  }

  /** Returns the cells of the manual's row: failure, applied, sent again, and the answer. */
  private static List<String> documented(String start) throws IOException {
    return Files.readAllLines(Path.of("../docs/mongodb.md")).stream()
        .filter(line -> line.startsWith("| " + start))
        .map(line -> Stream.of(line.substring(1).split("\\|")).map(String::strip).toList())
        .findFirst()
        .orElseThrow();
  }

  private DataException failureOf(WritePath path) {
    DataException thrown =
        catchThrowableOfType(DataException.class, () -> path.call().accept(posts));
    return thrown instanceof DataBatchException batch ? batch.getFailures().get(0) : thrown;
  }

  private static void assertOutcomeUnknown(ThrowingCallable call) {
    assertThatExceptionOfType(DataUnavailableException.class)
        .isThrownBy(call)
        .matches(DataUnavailableException::isOutcomeUnknown);
  }

  @ParameterizedTest
  @MethodSource("paths")
  void everyFailureEndsAsTheManualSays(WritePath path) throws IOException {
    for (Staged staged : FAILURES) {
      DataException failure;
      long sends;
      try (FailCommand fault = FailCommand.always(APP, on(path.command(), staged.fault()))) {
        failure = failureOf(path);
        sends = fault.stop();
      }

      List<String> cells = documented(staged.row());
      assertThat(failure)
          .as(staged.fault())
          .isExactlyInstanceOf(
              Map.of(
                      "503", DataUnavailableException.class,
                      "409", DataConflictException.class,
                      "400", DataValidationException.class,
                      "500", DataException.class)
                  .get(cells.get(3).substring(0, 3)));
      assertThat(failure instanceof DataUnavailableException outage && outage.isOutcomeUnknown())
          .as("%s: %s", staged.fault(), failure.getCause())
          .isEqualTo(cells.get(1).equals("perhaps"));
      assertThat(sends > 1)
          .as("%s: sent again", staged.fault())
          .isEqualTo(cells.get(2).equals("yes"));
      assertThat(sends).isBetween(1L, 8L);
    }
  }

  @Test
  void theWalkLeavesOutNoKindOfFailure() {
    assertThat(EnumSet.complementOf(EnumSet.copyOf(FAILURES.stream().map(Staged::kind).toList())))
        .as("those that other tests bring about with real rows, users and collections")
        .containsExactly(
            MongoFailure.DUPLICATE,
            MongoFailure.BREAKS_VALIDATOR,
            MongoFailure.NO_INDEX,
            MongoFailure.BAD_CREDENTIALS,
            MongoFailure.TIME_SERIES);
  }

  @ParameterizedTest
  @MethodSource("paths")
  void aThrottledWriteThatTheServerVouchesForIsSentAgain(WritePath path) {
    try (FailCommand fault = FailCommand.times(2, APP, on(path.command(), error(462, UNAPPLIED)))) {
      path.call().accept(posts);

      assertThat(fault.stop()).isEqualTo(2);
    }
  }

  @Test
  void aThrottledReadIsSentAgain() {
    try (FailCommand fault = FailCommand.times(2, APP, on("find", error(16500, "")))) {
      assertThat(posts.load(1L)).isEqualTo(POST);
      assertThat(fault.stop()).isEqualTo(2);
    }
  }

  static Stream<String> overloads() {
    return Stream.of(
        error(462, OVERLOADED), error(462, ""), error(16500, ""), error(462, UNAPPLIED));
  }

  @ParameterizedTest
  @MethodSource("overloads")
  void anIncrementWhoseReplyIsLostAndWhoseRetriesAreThrottledCountsOnce(String overload) {
    Dao<Org, PartialOrg, Long, String> orgs =
        new AbstractMongoDao<>(Org.class, PartialOrg.class, RETRYING.newCollection()) {};
    long id = orgs.create(Org.acme().counter(0).build()).id();
    RETRYING.proxy().dropReply("update");

    try (FailCommand fault = FailCommand.after(1, APP, on("update", overload))) {
      assertOutcomeUnknown(() -> orgs.update(id, Update.increment(PartialOrg.COUNTER, 1)));
      assertThat(fault.stop()).as("the driver's own retries").isBetween(1L, 2L);
    }
    assertThat(orgs.load(id).counter()).contains(1);
  }

  @Test
  void aCreateWhoseReplyIsLostAndWhoseRetryIsThrottledIsNoDuplicateOfItself() {
    Dao<Post, Post, Long, String> retrying = daoOn(RETRYING.newCollection());
    RETRYING.proxy().dropReply("insert");

    try (FailCommand fault = FailCommand.after(1, APP, on("insert", error(462, "")))) {
      assertOutcomeUnknown(() -> retrying.create(POST));
      assertThat(fault.stop()).isOne();
    }
    assertThat(retrying.load(1L)).isEqualTo(POST);
  }

  @Test
  void theDriversRetryOfALostReplyIsAppliedOnce() {
    Dao<Org, PartialOrg, Long, String> orgs =
        new AbstractMongoDao<>(Org.class, PartialOrg.class, RETRYING.newCollection()) {};
    long id = orgs.create(Org.acme().counter(0).build()).id();
    RETRYING.proxy().dropReply("findAndModify");

    assertThat(orgs.updateAndLoad(id, Update.increment(PartialOrg.COUNTER, 1)).counter())
        .contains(1);
    assertThat(orgs.load(id).counter()).contains(1);
  }

  @ParameterizedTest
  @CsvSource({
    "61, shard key",
    "6371402, Queryable Encryption",
    "8, Failing command via 'failCommand' failpoint (code 8)"
  })
  void aRefusalSaysItsCause(int code, String cause) {
    try (FailCommand fault = FailCommand.times(1, APP, on("findAndModify", error(code, "")))) {
      assertThatThrownBy(() -> posts.updateAndLoad(1L, posts.updateOf(POST)))
          .hasMessageContaining(cause);
      assertThat(fault.stop()).isOne();
    }
  }

  static Stream<Arguments> proofs() {
    return Stream.of(
        Arguments.of(WriteConcern.MAJORITY, "majority"),
        Arguments.of(WriteConcern.ACKNOWLEDGED, "majority"),
        Arguments.of(WriteConcern.W1, "local"));
  }

  @ParameterizedTest
  @MethodSource("proofs")
  void aCreateWhoseReplyIsLostIsLookedUpWithTheMatchingReadConcern(
      WriteConcern concern, String level) {
    proxy.dropReply("insert");

    daoOn(collection.withWriteConcern(concern)).create(Post.of(2, "bob", 1));

    assertThat(
            proxy.takeRequests().stream()
                .map(request -> request.json())
                .filter(request -> request.has("find"))
                .findFirst()
                .orElseThrow()
                .at("/readConcern/level")
                .asString())
        .isEqualTo(level);
  }

  @Test
  void aConcernThatNoReadCanProveLeavesALostCreateUnknown() {
    for (WriteConcern concern :
        List.of(WriteConcern.W3, WriteConcern.W1.withJournal(true), new WriteConcern("regions"))) {
      proxy.dropReply("insert");

      assertOutcomeUnknown(
          () -> daoOn(collection.withWriteConcern(concern)).create(Post.of(0, "bob", 1)));
    }
  }

  /** The fail point cannot refuse single rows, as mongos and Cosmos DB do. */
  @Test
  void eachRowOfABatchHasItsOwnFate() {
    proxy.answer(
        "insert",
        "{ok:1, n:1, writeErrors:[{index:1, code:16500, errmsg:'slow'}, {index:2, code:10107, errmsg:'no primary'}]}");

    DataBatchException partly =
        catchThrowableOfType(
            DataBatchException.class,
            () ->
                posts.createAll(
                    List.of(Post.of(2, "b", 1), Post.of(3, "b", 1), Post.of(4, "b", 1))));

    assertThat(partly.getStored()).containsOnlyKeys(0);
    assertThat(partly.getFailures().values())
        .extracting(failure -> ((DataUnavailableException) failure).isOutcomeUnknown())
        .containsExactly(true, false);
  }

  @Test
  void aBatchThatTakesSeveralCommandsSaysWhatBecameOfEach() {
    String large = "x".repeat(9_000_000);
    Dao<Post, Post, Long, String> unindexed = daoOn(MONGO.newCollection());

    DataBatchException partly;
    try (FailCommand fault = FailCommand.after(1, APP, on("insert", "closeConnection: true"))) {
      partly =
          catchThrowableOfType(
              DataBatchException.class,
              () ->
                  unindexed.createAll(
                      List.of(Post.of(2, large, 1), Post.of(3, large, 1), Post.of(4, large, 1))));
      assertThat(fault.stop()).isOne();
    }

    assertThat(partly.getStored().keySet()).containsExactly(0);
    assertThat(partly.getFailures().values())
        .extracting(failure -> ((DataUnavailableException) failure).isOutcomeUnknown())
        .containsExactly(true, false);
  }
}
