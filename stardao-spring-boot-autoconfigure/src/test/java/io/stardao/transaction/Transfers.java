package io.stardao.transaction;

import static io.stardao.transaction.Account.plus;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.mongodb.client.MongoClient;
import io.stardao.dao.Dao;
import io.stardao.exception.DataUnavailableException;
import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.testing.TestMongo;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** A transaction over three rows in two tables, which counts its runs. */
final class Transfers {
  final Dao<Account, PartialAccount, String, String> accounts;
  final Dao<Note, Note, String, String> notes;
  private final AtomicInteger runs = new AtomicInteger();
  private final AtomicInteger commits = new AtomicInteger();

  Transfers(
      Dao<Account, PartialAccount, String, String> accounts,
      Dao<Note, Note, String, String> notes) {
    this.accounts = accounts;
    this.notes = notes;
    accounts.initTable();
    notes.initTable();
    accounts.createAll(List.of(Account.of("a", 10), Account.of("b", 0)));
  }

  static Transfers on(MongoClient client) {
    return new Transfers(
        new AbstractMongoDao<>(
            Account.class, PartialAccount.class, TestMongo.newCollection(client)) {},
        new AbstractMongoDao<>(Note.class, Note.class, TestMongo.newCollection(client)) {});
  }

  void moveOne() {
    Transactions.run(
        () -> {
          runs.incrementAndGet();
          accounts.update("a", plus(-1));
          accounts.update("b", plus(1));
          notes.create(Note.of(null, "moved"));
          Transactions.afterCommit(commits::incrementAndGet);
        });
  }

  /** Says how often the function ran, how often it was applied, and how often that was told. */
  String outcome() {
    long moved = accounts.load("b").balance();
    assertThat(accounts.load("a").balance()).isEqualTo(10 - moved);
    assertThat(notes.streamAll().count()).isEqualTo(moved);
    return "ran %s, applied %s, afterCommit %s".formatted(runs, moved, commits);
  }

  void assertUnavailable(boolean unknown) {
    assertThatExceptionOfType(DataUnavailableException.class)
        .isThrownBy(this::moveOne)
        .withMessageContaining(unknown ? "The outcome is unknown" : "Nothing was written")
        .matches(failure -> failure.isOutcomeUnknown() == unknown);
  }
}
