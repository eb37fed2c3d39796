package io.stardao.dynamodb;

import static io.stardao.testing.Checks.errorsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stardao.annotation.Id;
import io.stardao.annotation.Unique;
import io.stardao.annotation.Version;
import io.stardao.dao.AbstractDao;
import io.stardao.dao.Dao;
import io.stardao.dao.internal.Backoff;
import io.stardao.dao.internal.Engine;
import io.stardao.dao.internal.NoPauses;
import io.stardao.exception.DataException;
import io.stardao.exception.TableSetupException;
import io.stardao.model.FieldRef;
import io.stardao.testing.FaultProxy;
import io.stardao.testing.ProxiedDynamo;
import io.stardao.testing.TestDynamo;
import io.stardao.testing.Wire;
import io.stardao.transfer.Transfer;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import java.io.ByteArrayInputStream;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import software.amazon.awssdk.core.exception.SdkClientException;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.ReplicaDescription;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** Writes that DynamoDB makes hard: to busy and wide rows, and against the clock. */
class BusyRowsTest {
  private static final String TRANSACT = "TransactWriteItems";

  record Member(@Id String id, @Unique String mail, long visits, @Version long version) {}

  private static final FieldRef<Member, String> MAIL =
      FieldRef.of(Member.class, "mail", String.class);
  private static final FieldRef<Member, Long> VISITS =
      FieldRef.of(Member.class, "visits", Long.class);

  @AutoClose private final ProxiedDynamo dynamo = new ProxiedDynamo();
  private final FaultProxy proxy = dynamo.proxy();
  private final String table = TestDynamo.newTableName();
  private final Dao<Member, Member, String, String> members = dynamo.dao(Member.class, table);
  private final Dao<Member, Member, String, String> direct = on(TestDynamo.standInClient());

  private Dao<Member, Member, String, String> on(DynamoDbClient client) {
    return new AbstractDynamoDao<>(Member.class, Member.class, client, table) {};
  }

  @BeforeEach
  void storeAMember() {
    members.initTable();
    members.create(new Member("a", "old", 0, 0));
    proxy.reset();
  }

  private void visitBeforeEachTransaction() {
    IntStream.range(0, 70)
        .forEach(
            any -> proxy.before(TRANSACT, () -> direct.update("a", Update.increment(VISITS, 1))));
  }

  @Test
  void updateAndLoadOfAUniqueValueSucceedsBesideABusyCounter() {
    visitBeforeEachTransaction();

    assertThat(members.updateAndLoad("a", Update.set(MAIL, "new")))
        .isEqualTo(new Member("a", "new", 3, 5));
  }

  @Test
  void updateAndReturnStillGivesTheValueThatItReplaced() {
    visitBeforeEachTransaction();

    assertThat(members.updateAndReturn("a", Update.set(MAIL, "new")).mail()).isEqualTo("old");
    assertThat(direct.load("a")).isEqualTo(new Member("a", "new", 3, 5));
  }

  @Test
  void theClientsTimeLimitEndsAllAttemptsOfACall() {
    try (DynamoDbClient limited =
        TestDynamo.builder()
            .overrideConfiguration(client -> client.apiCallTimeout(Duration.ofSeconds(1)))
            .build()) {
      AtomicInteger runs = new AtomicInteger();

      assertThatExceptionOfType(DataException.class)
          .isThrownBy(
              () ->
                  on(limited)
                      .modify(
                          "a",
                          row -> {
                            runs.incrementAndGet();
                            direct.update("a", Update.increment(VISITS, 1));
                            Backoff.sleep(350);
                            return Update.set(VISITS, 0L);
                          }));

      assertThat(runs.get()).isBetween(1, 3);
    }
  }

  @Test
  @NoPauses
  void aTransactionInProgressIsAskedAboutForLongerThanThrottlingIs() {
    proxy.answer(
        TRANSACT,
        Collections.nCopies(12, Wire.dynamoError("TransactionInProgressException", "wait"))
            .toArray(String[]::new));

    members.update("a", Update.set(MAIL, "new"));

    assertThat(dynamo.sent(TRANSACT)).hasSize(13);
  }

  @Test
  void aWriteThatNeverGotCredentialsIsKnownNotToBeMade() {
    try (DynamoDbClient slow =
        TestDynamo.builder()
            .credentialsProvider(
                () -> {
                  throw SdkClientException.create(
                      "The credentials endpoint did not answer", new SocketTimeoutException());
                })
            .build()) {
      record Visit(@Id String id, long visits) {}
      Dao<Visit, Visit, String, String> visits =
          new AbstractDynamoDao<>(Visit.class, Visit.class, slow, table) {};

      assertThatThrownBy(
              () ->
                  visits.update(
                      "a", Update.increment(FieldRef.of(Visit.class, "visits", Long.class), 1)))
          .hasMessage("The data store is unavailable. Nothing was written");
    }
  }

  @Test
  void aServerWithoutTransactionsIsNamedAsSuch() {
    proxy.answer(TRANSACT, Wire.dynamoError("UnknownOperationException", ""));

    assertThatThrownBy(() -> members.create(new Member("b", "b", 0, 0)))
        .hasMessageContaining("it has no transactions");
  }

  @Test
  void moreVersionsThanOneInTakesCanBeExpected() {
    members.update(
        "a",
        Update.set(VISITS, 1L)
            .expecting(ExpectedVersion.of(1, LongStream.range(2, 152).toArray())));

    assertThat(
            dynamo
                .sent("UpdateItem")
                .get(0)
                .get("ConditionExpression")
                .asString()
                .split(" IN ", -1))
        .hasSize(3)
        .allMatch(part -> part.split(",", -1).length <= 100);
  }

  @Test
  void aTransactionThatIsCancelledForALongIndexKeyIsBadInput() {
    proxy.answer(
        TRANSACT,
        ProxiedDynamo.cancelled("ValidationError", "None", "None")
            .replace(
                "\"Code\":\"ValidationError\"",
                "\"Code\":\"ValidationError\",\"Message\":\"One or more parameter values were invalid: Size limit exceeded for Index Key mail\""));

    assertThat(errorsOf(() -> members.update("a", Update.set(MAIL, "new"))))
        .singleElement()
        .asString()
        .contains("key of a DynamoDB index");
  }

  @Test
  void anImportThatSwapsUniqueValuesIsRefusedWithARemedyThatWorks() {
    members.create(new Member("b", "other", 0, 0));
    byte[] swapped =
        "{\"id\":\"a\",\"mail\":\"other\",\"visits\":0}\n{\"id\":\"b\",\"mail\":\"old\",\"visits\":0}"
            .getBytes(StandardCharsets.UTF_8);
    Transfer<Member> restore = Transfer.of(members).replaceExisting(true);

    assertThatThrownBy(() -> restore.importFrom(new ByteArrayInputStream(swapped)))
        .hasMessageContaining("delete both rows and import again");
    Stream.of("a", "b").forEach(members::delete);

    assertThat(restore.importFrom(new ByteArrayInputStream(swapped)).written()).isEqualTo(2);
  }

  @Test
  void theReplicasOfAGlobalTableShareOneBackfill() {
    TableDescription here =
        dynamo.client().describeTable(request -> request.tableName(table)).table();
    TableDescription elsewhere =
        here.toBuilder()
            .creationDateTime(Instant.EPOCH)
            .replicas(ReplicaDescription.builder().regionName("eu-west-1").build())
            .build();
    proxy.reset();

    new ClaimBackfill(
            ((DynamoStore) Engine.behind((AbstractDao<?, ?, ?, ?>) members).nativeStore())
                .queries(null),
            elsewhere)
        .run();

    assertThat(proxy.takeOperations()).containsExactly("GetItem");
  }

  @Test
  void anIndexPastTheQuotaFailsAtOnce() {
    proxy.answer(
        "CreateTable",
        Collections.nCopies(5, Wire.dynamoError("LimitExceededException", "too many indexes"))
            .toArray(String[]::new));
    Dao<Member, Member, String, String> many =
        new AbstractDynamoDao<>(
            Member.class, Member.class, dynamo.client(), TestDynamo.newTableName()) {
          @Override
          public List<GlobalSecondaryIndex> getGlobalSecondaryIndexes() {
            return IntStream.range(0, 21)
                .mapToObj(
                    i ->
                        GlobalSecondaryIndex.builder()
                            .indexName("index" + i)
                            .keySchema(KeyAttributes.schemaOf(List.of("mail"), 1))
                            .build())
                .toList();
          }
        };

    assertThatExceptionOfType(TableSetupException.class)
        .isThrownBy(many::initTable)
        .withMessageContaining("have the quota raised");
  }
}
