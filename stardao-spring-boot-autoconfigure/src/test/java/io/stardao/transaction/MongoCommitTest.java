package io.stardao.transaction;

import static io.stardao.transaction.Account.plus;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoDatabase;
import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.mongodb.client.MongoDatabases;
import io.stardao.testing.FailCommand;
import io.stardao.testing.Mongod;
import io.stardao.testing.ProxiedMongo;
import io.stardao.testing.RealMongo;
import io.stardao.testing.TestMongo;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a commit sends to a real MongoDB, and what it makes of that server's failures. */
@RealMongo
class MongoCommitTest {
  private static final String APP = "commits";

  @AutoClose private final MongoClient client = TestMongo.newClient(APP);
  @AutoClose private final ProxiedMongo proxied = ProxiedMongo.shared("");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "['insert'], errorCode: 91 | ran 1",
        "['update'], closeConnection: true | ran 1",
        "['update'], errorCode: 112 | ran 2",
        "['insert'], errorCode: 462 | ran 1",
        "['commitTransaction'], errorCode: 251 | ran 1",
        "['commitTransaction'], closeConnection: true | ran 1",
        "['commitTransaction'], writeConcernError: {code: 91, errmsg: 'shutting down'} | ran 1"
      })
  void aFailureThatPassesIsOvercome(String failure, String runs) {
    Transfers transfers = Transfers.on(client);

    try (FailCommand fault = FailCommand.times(1, APP, "{failCommands: " + failure + "}")) {
      transfers.moveOne();
      assertThat(fault.stop()).isEqualTo(1);
    }

    assertThat(transfers.outcome()).isEqualTo(runs + ", applied 1, afterCommit 1");
  }

  @Test
  void aCommitWhoseReplyIsLostIsAskedForAgainAndAppliedOnce() {
    Transfers transfers = Transfers.on(proxied.client());
    proxied.proxy().dropReply("commitTransaction");
    proxied.proxy().dropReply("commitTransaction");

    transfers.moveOne();

    assertThat(transfers.outcome()).isEqualTo("ran 1, applied 1, afterCommit 1");
  }

  @Test
  void aCommitThatIsNeverConfirmedIsAnUnknownOutcome() {
    Transfers transfers = Transfers.on(client);

    try (FailCommand fault =
        FailCommand.always(
            APP,
            "{failCommands: ['commitTransaction'], writeConcernError: {code: 64, errmsg: 'waited', errInfo: {wtimeout: true}}}")) {
      transfers.assertUnavailable(true);
      assertThat(fault.stop()).isPositive();
    }

    assertThat(transfers.outcome()).isEqualTo("ran 1, applied 1, afterCommit 0");
  }

  @Test
  void lastingOverloadWritesNothingAndSaysSo() {
    Transfers transfers = Transfers.on(client);

    try (FailCommand fault =
        FailCommand.always(APP, "{failCommands: ['insert'], errorCode: 462}")) {
      transfers.assertUnavailable(false);
      assertThat(fault.stop()).isGreaterThan(1);
    }

    assertThat(transfers.outcome()).isEqualTo("ran 1, applied 0, afterCommit 0");
  }

  @Test
  void eachRowIsReadOnceAndEachCollectionGetsOneCommand() {
    Transfers transfers = Transfers.on(proxied.client());
    transfers.moveOne();
    proxied.proxy().reset();

    transfers.moveOne();

    assertThat(proxied.proxy().takeOperations())
        .containsExactly("find", "find", "find", "update", "insert", "commitTransaction");
  }

  @Test
  void oneRowIsAnOrdinaryConditionalWrite() {
    Transfers transfers = Transfers.on(proxied.client());
    transfers.moveOne();
    proxied.proxy().reset();

    Transactions.run(
        () -> {
          transfers.accounts.update("a", plus(1));
          transfers.accounts.update("a", plus(1));
        });

    assertThat(proxied.proxy().takeOperations()).containsExactly("find", "update");
  }

  @Test
  void aCollectionThatDoesNotKnowItsClientIsRefusedWithTheRemedy() {
    Transfers transfers = in(client.getDatabase(TestMongo.database().getName()));

    assertThatIllegalStateException()
        .isThrownBy(transfers::moveOne)
        .withMessageContaining("MongoDatabases.of(client, name)");
    assertThat(transfers.outcome()).isEqualTo("ran 1, applied 0, afterCommit 0");
  }

  @Test
  void aServerThatIsNoReplicaSetIsRefusedWithTheRemedy() {
    try (Mongod standalone = Mongod.start();
        MongoClient direct = MongoClients.create("mongodb://127.0.0.1:" + standalone.port())) {
      Transfers transfers = in(MongoDatabases.of(direct, "standalone"));

      assertThatIllegalStateException()
          .isThrownBy(transfers::moveOne)
          .withMessageContaining("Start mongod with --replSet");
      assertThat(transfers.outcome()).isEqualTo("ran 1, applied 0, afterCommit 0");
    }
  }

  private static Transfers in(MongoDatabase database) {
    return new Transfers(
        new AbstractMongoDao<>(
            Account.class,
            PartialAccount.class,
            database.getCollection("accounts" + UUID.randomUUID())) {},
        new AbstractMongoDao<>(
            Note.class, Note.class, database.getCollection("notes" + UUID.randomUUID())) {});
  }
}
