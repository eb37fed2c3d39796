package io.stardao.transaction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stardao.dynamodb.AbstractDynamoDao;
import io.stardao.testing.FaultProxy;
import io.stardao.testing.ProxiedDynamo;
import io.stardao.testing.TestDynamo;
import io.stardao.testing.Wire;
import java.util.Collections;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a commit sends to DynamoDB, and what it makes of the replies that the service documents. */
class DynamoCommitTest {
  private static final String COMMIT = "TransactWriteItems";

  @AutoClose private final ProxiedDynamo dynamo = new ProxiedDynamo();
  private final FaultProxy proxy = dynamo.proxy();
  private final Transfers transfers =
      new Transfers(
          new AbstractDynamoDao<>(
              Account.class, PartialAccount.class, dynamo.client(), TestDynamo.newTableName()) {},
          dynamo.dao(Note.class, TestDynamo.newTableName()));

  private void always(String reply) {
    proxy.answer(COMMIT, Collections.nCopies(100, reply).toArray(String[]::new));
  }

  @Test
  void eachRowIsReadOnceAndOneRequestCommits() {
    proxy.reset();

    transfers.moveOne();

    assertThat(proxy.takeOperations()).containsExactly("GetItem", "GetItem", "GetItem", COMMIT);
  }

  @Test
  void aUniqueValueThatIsTakenCostsOneMoreRead() {
    proxy.reset();

    Transactions.run(() -> transfers.accounts.update("a", Account.email("a@x")));

    assertThat(proxy.takeOperations()).containsExactly("GetItem", "GetItem", COMMIT);
  }

  @ParameterizedTest
  @CsvSource({
    "ConditionalCheckFailed, ran 2",
    "TransactionConflict, ran 1",
    "ThrottlingError, ran 1",
    "ProvisionedThroughputExceeded, ran 1",
    "RequestLimitExceeded, ran 1"
  })
  void aCancellationThatPassesIsOvercome(String reason, String runs) {
    proxy.answer(COMMIT, ProxiedDynamo.cancelled("None", reason, "None"));

    transfers.moveOne();

    assertThat(transfers.outcome()).isEqualTo(runs + ", applied 1, afterCommit 1");
  }

  @ParameterizedTest
  @CsvSource({
    "ItemCollectionSizeLimitExceeded, DataValidationException",
    "ValidationError, DataException",
    "SomethingNew, DataException",
    "TransactionConflict, DataConflictException",
    "ThrottlingError, DataUnavailableException"
  })
  void aCancellationThatLastsWritesNothing(String reason, String exception) {
    always(ProxiedDynamo.cancelled("None", reason, "None"));

    assertThatThrownBy(transfers::moveOne)
        .extracting(thrown -> thrown.getClass().getSimpleName())
        .isEqualTo(exception);
    assertThat(transfers.outcome()).isEqualTo("ran 1, applied 0, afterCommit 0");
  }

  @Test
  void aCommitWhoseReplyIsLostIsSentAgainWithItsToken() {
    proxy.reset();
    proxy.dropReply(COMMIT);

    transfers.moveOne();

    assertThat(
            dynamo.sent(COMMIT).stream()
                .map(request -> request.get("ClientRequestToken").asString())
                .toList())
        .hasSize(2)
        .satisfies(tokens -> assertThat(tokens.get(1)).isEqualTo(tokens.get(0)));
    assertThat(transfers.outcome()).isEqualTo("ran 1, applied 1, afterCommit 1");
  }

  @Test
  void aCommitThatIsNeverConfirmedIsAnUnknownOutcome() {
    proxy.dropReply(COMMIT);
    always(Wire.dynamoError("InternalServerError", "oops"));

    transfers.assertUnavailable(true);

    assertThat(transfers.outcome()).isEqualTo("ran 1, applied 1, afterCommit 0");
  }

  @Test
  void rowsPastFourMegabytesAreRefusedBeforeTheyAreSent() {
    String large = "x".repeat(390_000);

    assertThatThrownBy(
            () ->
                Transactions.run(
                    () ->
                        IntStream.range(0, 11)
                            .forEach(i -> transfers.notes.create(Note.of("n" + i, large)))))
        .hasMessageContaining("limit of 4 MB");
    assertThat(dynamo.sent(COMMIT)).isEmpty();
  }
}
