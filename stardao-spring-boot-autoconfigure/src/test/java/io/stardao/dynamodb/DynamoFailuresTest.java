package io.stardao.dynamodb;

import static io.stardao.testing.Checks.concurrently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stardao.annotation.Id;
import io.stardao.annotation.Indexed;
import io.stardao.annotation.Unique;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.Version;
import io.stardao.dao.Dao;
import io.stardao.dao.internal.Engine;
import io.stardao.dao.internal.NoPauses;
import io.stardao.exception.DataBatchException;
import io.stardao.exception.DataException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.jackson.JsonHelper;
import io.stardao.memory.InMemoryDao;
import io.stardao.model.FieldRef;
import io.stardao.testing.FaultProxy;
import io.stardao.testing.ProxiedDynamo;
import io.stardao.testing.TestDynamo;
import io.stardao.testing.Wire;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/** Walks the manual's table of failures for every way to write. */
@NoPauses
class DynamoFailuresTest {
  private static final int BUDGET = 8;
  private static final String TRANSACT = "TransactWriteItems";
  private static final String THROTTLED =
      Wire.dynamoError("ProvisionedThroughputExceededException", "slow down");
  private static final String SERVER_ERROR = Wire.dynamoError("InternalServerError", "oops");
  private static final String CONFLICT =
      Wire.dynamoError("TransactionConflictException", "Transaction is ongoing for the item");

  record Row(@Id @Nullable String id, @Updatable @Indexed String name, @Version long version) {}

  record UniqueRow(
      @Id @Nullable String id, @Updatable @Unique String name, @Version long version) {}

  /**
   * One table with the row "a", behind a proxy of its own, so that the paths can wait side by side.
   */
  private static final class Scene<M> implements AutoCloseable {
    final ProxiedDynamo dynamo = new ProxiedDynamo();
    final FaultProxy proxy = dynamo.proxy();
    final Class<M> model;
    final AbstractDynamoDao<M, M, String, String> dao;

    Scene(Class<M> model) {
      this.model = model;
      this.dao = dynamo.dao(model, TestDynamo.newTableName());
      dao.initTable();
      dao.create(row("a", "old"));
      proxy.reset();
    }

    M row(@Nullable String id, String name) {
      return model.cast(model == Row.class ? new Row(id, name, 0) : new UniqueRow(id, name, 0));
    }

    Update<M> rename() {
      return JsonHelper.update("{name:'new'}", model);
    }

    void write(Path path) {
      switch (path) {
        case CREATE, UNIQUE_CREATE -> dao.create(row("b", "new"));
        case BATCH, UNIQUE_BATCH -> createAll(row(null, "new"));
        case BATCH_WITH_KEYS -> createAll(row("b", "new"));
        case REPLACE, UNIQUE_REPLACE -> {
          Dao<M, M, String, String> source = new InMemoryDao<>(model, model);
          source.create(row("a", "new"));
          replaceFrom(source);
        }
        case UPDATE, UNIQUE_UPDATE -> dao.updateAndLoad("a", rename());
        case UPDATE_OF_ONE_VERSION -> dao.update("a", rename().expecting(ExpectedVersion.of(1)));
        case MODIFY, UNIQUE_MODIFY -> dao.modify("a", row -> rename());
        case NATIVE -> dao.updateNative("a", update -> update.updateExpression("REMOVE other_"));
        case DELETE, UNIQUE_DELETE -> dao.delete("a");
        case DELETE_OF_ONE_VERSION -> dao.delete("a", 1);
        case DELETE_RETURNING, UNIQUE_DELETE_RETURNING ->
            assertThat(dao.deleteReturningRow("a")).isPresent();
        case DELETE_ALL, UNIQUE_DELETE_ALL ->
            assertThat(dao.lookup(FieldRef.of(model, "name", String.class), "old").deleteAll())
                .isOne();
      }
    }

    private void createAll(M row) {
      try {
        dao.createAll(List.of(row));
      } catch (DataBatchException e) {
        throw e.getFailures().get(0);
      }
    }

    private void replaceFrom(Dao<M, M, String, String> source) {
      DynamoStore store = (DynamoStore) Engine.behind(dao).nativeStore();
      store.replace(dao.getModelMapper().toItem(source.load("a")), List.of());
    }

    /** Returns how the write ended, how often it was sent, and whether the table changed. */
    String outcomeOf(Path path) {
      String outcome = "done";
      try {
        write(path);
      } catch (DataException e) {
        outcome =
            e instanceof DataUnavailableException outage
                ? (outage.isOutcomeUnknown() ? "unknown" : "unavailable")
                : e.getClass().getSimpleName();
      }
      int sent = dynamo.sent(path.operation).size();
      proxy.reset();
      List<String> rows = dao.scanAll().stream().map(Object::toString).toList();
      assertThat(rows)
          .as("nothing is applied twice")
          .hasSizeLessThan(3)
          .noneMatch(row -> row.contains("version=3"));
      return outcome
          + " after "
          + sent
          + (rows.equals(List.of(model.getSimpleName() + "[id=a, name=old, version=1]"))
              ? ", unchanged"
              : ", changed");
    }

    @Override
    public void close() {
      dynamo.close();
    }
  }

  /** What a lost reply leads to. */
  enum Resend {
    /** The write is sent again, and the answer holds. */
    FREELY,
    /** It is sent again, but a failed condition may be its own doing. */
    GUARDED,
    NEVER
  }

  enum Path {
    CREATE("PutItem", Resend.FREELY),
    BATCH("BatchWriteItem", Resend.FREELY),
    BATCH_WITH_KEYS("PutItem", Resend.FREELY),
    REPLACE("PutItem", Resend.FREELY),
    UPDATE("UpdateItem", Resend.NEVER),
    UPDATE_OF_ONE_VERSION("UpdateItem", Resend.GUARDED),
    MODIFY("UpdateItem", Resend.GUARDED),
    NATIVE("UpdateItem", Resend.NEVER),
    DELETE("DeleteItem", Resend.FREELY),
    DELETE_OF_ONE_VERSION("DeleteItem", Resend.GUARDED),
    DELETE_RETURNING("DeleteItem", Resend.NEVER),
    DELETE_ALL("DeleteItem", Resend.NEVER),
    UNIQUE_CREATE(TRANSACT, Resend.FREELY),
    UNIQUE_BATCH(TRANSACT, Resend.FREELY),
    UNIQUE_REPLACE(TRANSACT, Resend.FREELY),
    UNIQUE_UPDATE(TRANSACT, Resend.FREELY),
    UNIQUE_MODIFY(TRANSACT, Resend.FREELY),
    UNIQUE_DELETE(TRANSACT, Resend.FREELY),
    UNIQUE_DELETE_RETURNING(TRANSACT, Resend.FREELY),
    UNIQUE_DELETE_ALL(TRANSACT, Resend.FREELY);

    final String operation;
    final Resend resend;

    Path(String operation, Resend resend) {
      this.operation = operation;
      this.resend = resend;
    }

    boolean isTransaction() {
      return operation.equals(TRANSACT);
    }
  }

  private static void walk(BiConsumer<FaultProxy, Path> fault, Function<Path, String> expected) {
    List<Path> paths = List.of(Path.values());
    List<Object> outcomes =
        concurrently(
            paths.size(),
            i -> {
              Path path = paths.get(i);
              try (Scene<?> scene =
                  path.isTransaction() ? new Scene<>(UniqueRow.class) : new Scene<>(Row.class)) {
                fault.accept(scene.proxy, path);
                return path + ": " + scene.outcomeOf(path);
              }
            });
    assertThat(outcomes)
        .containsExactlyElementsOf(
            paths.stream().map(path -> path + ": " + expected.apply(path)).toList());
  }

  private static void lasting(FaultProxy proxy, Path path, String reply) {
    proxy.answer(path.operation, Collections.nCopies(100, reply).toArray(String[]::new));
  }

  private static String conflictOf(Path path) {
    return path.isTransaction() ? ProxiedDynamo.cancelled("None", "TransactionConflict") : CONFLICT;
  }

  @Test
  void whatWasTurnedAwayIsSentAgain() {
    walk(
        (proxy, path) ->
            proxy.answer(
                path.operation,
                THROTTLED,
                conflictOf(path),
                Wire.dynamoError("RequestLimitExceeded", "quota"),
                path.isTransaction()
                    ? ProxiedDynamo.cancelled(
                        "ProvisionedThroughputExceeded", "ConditionalCheckFailed")
                    : Wire.dynamoError("ReplicatedWriteConflictException", "region")),
        path -> "done after 5, changed");
  }

  @Test
  void lastingThrottlingSpendsOneBudgetAndWritesNothing() {
    walk(
        (proxy, path) ->
            lasting(
                proxy,
                path,
                path.isTransaction()
                    ? ProxiedDynamo.cancelled("ThrottlingError", "None")
                    : THROTTLED),
        path -> "unavailable after " + BUDGET + ", unchanged");
  }

  @Test
  void aLastingConflictSpendsOneBudgetAndWritesNothing() {
    walk(
        (proxy, path) -> lasting(proxy, path, conflictOf(path)),
        path -> "DataConflictException after " + BUDGET + ", unchanged");
  }

  @Test
  void aRefusalIsNotSentAgain() {
    walk(
        (proxy, path) ->
            lasting(
                proxy,
                path,
                path.isTransaction()
                    ? ProxiedDynamo.cancelled("SomethingNew", "ConditionalCheckFailed")
                    : Wire.dynamoError("AccessDeniedException", "no")),
        path -> "DataException after 1, unchanged");
  }

  @Test
  void aLimitOfTheServiceIsBadInput() {
    walk(
        (proxy, path) ->
            lasting(
                proxy,
                path,
                path.isTransaction()
                    ? ProxiedDynamo.cancelled("ItemCollectionSizeLimitExceeded", "None")
                    : Wire.dynamoError("ItemCollectionSizeLimitExceededException", "full")),
        path -> "DataValidationException after 1, unchanged");
  }

  @Test
  void afterAServerErrorOrACutConnectionOnlyWhatCannotApplyTwiceIsSentAgain() {
    Function<Path, String> expected =
        path ->
            path.resend == Resend.NEVER ? "unknown after 1, unchanged" : "done after 2, changed";
    walk((proxy, path) -> proxy.answer(path.operation, SERVER_ERROR), expected);
    walk((proxy, path) -> proxy.dropRequest(path.operation), expected);
  }

  @Test
  void aLostReplyEndsInSuccessOrAnUnknownOutcome() {
    walk(
        (proxy, path) -> proxy.dropReply(path.operation),
        path ->
            switch (path.resend) {
              case FREELY -> "done after 2, changed";
              case GUARDED -> "unknown after 2, changed";
              case NEVER -> "unknown after 1, changed";
            });
  }

  @Test
  void noLaterAnswerTurnsALostReplyIntoAFalseConflict() {
    walk(
        (proxy, path) -> {
          proxy.dropReply(path.operation);
          lasting(proxy, path, conflictOf(path));
        },
        path ->
            path.resend == Resend.NEVER
                ? "unknown after 1, changed"
                : (path == Path.CREATE || path == Path.BATCH_WITH_KEYS ? "done" : "unknown")
                    + " after "
                    + BUDGET
                    + ", changed");
  }

  @Test
  void aCreateWhoseRowWasPatchedBeforeTheResendIsNoConflict() {
    try (Scene<Row> scene = new Scene<>(Row.class)) {
      scene.proxy.dropReply("PutItem");
      scene.proxy.before(
          "PutItem",
          () -> scene.proxy.before("PutItem", () -> scene.dao.update("b", scene.rename())));
      assertThat(scene.outcomeOf(Path.CREATE)).isEqualTo("unknown after 2, changed");
    }
  }

  @Test
  void unprocessedItemsAndErrorsShareOneBudget() {
    try (Scene<Row> scene = new Scene<>(Row.class)) {
      for (int i = 0; i < BUDGET; i++) {
        scene.proxy.answer("BatchGetItem", THROTTLED);
        scene.proxy.answer(
            "BatchGetItem",
            request -> "{\"UnprocessedKeys\":" + request.json().get("RequestItems") + "}");
      }
      assertThatExceptionOfType(DataUnavailableException.class)
          .isThrownBy(() -> scene.dao.loadAll(List.of("a")));
      assertThat(scene.proxy.takeOperations()).hasSize(BUDGET);
    }
  }

  @Test
  void theClientsTimeOutForACallCoversAllItsAttempts() {
    NoPauses.Extension.restorePauses();
    try (Scene<Row> scene = new Scene<>(Row.class);
        DynamoDbClient hasty =
            TestDynamo.builder(scene.proxy.port())
                .overrideConfiguration(client -> client.apiCallTimeout(Duration.ofMillis(200)))
                .build()) {
      lasting(scene.proxy, Path.UPDATE, THROTTLED);
      Dao<Row, Row, String, String> dao =
          new AbstractDynamoDao<>(Row.class, Row.class, hasty, scene.dao.getTableName()) {};
      // The shortest waits between all the attempts add up to more than that.
      assertThatExceptionOfType(DataUnavailableException.class)
          .isThrownBy(() -> dao.update("a", scene.rename()));
      assertThat(scene.proxy.takeOperations()).hasSizeLessThan(BUDGET);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"UPDATE", "UPDATE_OF_ONE_VERSION", "NATIVE", "UNIQUE_UPDATE"})
  void aVersionThatIsStoredAsNullIsRaisedToOne(Path path) {
    try (Scene<?> scene =
        path.isTransaction() ? new Scene<>(UniqueRow.class) : new Scene<>(Row.class)) {
      scene
          .dynamo
          .client()
          .updateItem(
              request ->
                  request
                      .tableName(scene.dao.getTableName())
                      .key(scene.dao.toPrimaryKey("a"))
                      .updateExpression("SET version = :none")
                      .expressionAttributeValues(Map.of(":none", AttributeValues.NULL)));
      scene.write(path == Path.UPDATE_OF_ONE_VERSION ? Path.MODIFY : path);
      assertThat(scene.dao.load("a").toString()).endsWith("version=1]");
    }
  }
}
