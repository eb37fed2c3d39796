package io.stardao.transaction;

import static io.stardao.transaction.Account.plus;
import static io.stardao.transaction.Rivals.inThreads;
import static io.stardao.transaction.Rivals.meanwhile;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.stardao.annotation.Id;
import io.stardao.dao.Dao;
import io.stardao.dao.DaoContext;
import io.stardao.exception.DataBatchException;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataValidationException;
import io.stardao.exception.UnmetConditionException;
import io.stardao.jackson.JsonHelper;
import io.stardao.testing.DaoFactory;
import io.stardao.transfer.Transfer;
import io.stardao.update.Update;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a write listener hears, on every store. */
abstract class ListenerContract {
  private static final Instant NOW = Instant.parse("2030-01-02T03:04:05Z");

  private final List<RowChange<Account>> heard = new CopyOnWriteArrayList<>();
  private WriteListener<Account> listener = heard::add;
  private Dao<Account, PartialAccount, String, String> accounts;
  private Dao<Note, Note, String, String> audit;

  abstract DaoFactory store();

  @BeforeEach
  void openAnAccount() {
    DaoContext context =
        DaoContext.builder()
            .clock(Clock.fixed(NOW, ZoneOffset.UTC))
            .auditorProvider(() -> Optional.of("ann"))
            .writeListener(Account.class, change -> listener.onWrite(change))
            .build();
    accounts = store().dao(Account.class, PartialAccount.class, context);
    audit = store().dao(Note.class, Note.class, context);
    accounts.create(Account.of("a", 10).toBuilder().branch("north").build());
    heard.clear();
  }

  private List<String> heard() {
    return heard.stream().map(ListenerContract::describe).toList();
  }

  private static String describe(RowChange<Account> change) {
    return change.getBefore().map(row -> row.id() + row.balance()).orElse("")
        + ">"
        + change.getAfter().map(row -> row.id() + row.balance()).orElse("");
  }

  private void keepAnAuditTrail() {
    listener = change -> audit.create(Note.of(null, describe(change)));
  }

  @Test
  void everyWayToWriteIsHeard() {
    accounts.create(Account.of("b", 1));
    accounts.createAll(List.of(Account.of("c", 2), Account.of("d", 3)));
    accounts.update("b", plus(1));
    accounts.updateAndReturn("b", plus(1));
    accounts.updateAndLoad("b", plus(1));
    accounts.modify("b", row -> plus(row.balance()));
    accounts.updateOrCreate("e", plus(1), Account.of("e", 4));
    accounts.updateOrCreate("e", plus(1), Account.of("e", 4));
    accounts.delete("b");
    accounts.delete("c", 1);
    accounts.deleteReturningRow("d");
    accounts.lookup(PartialAccount.BRANCH, "north").deleteAll();

    assertThat(heard())
        .containsExactly(
            ">b1", ">c2", ">d3", "b1>b2", "b2>b3", "b3>b4", "b4>b8", ">e5", "e5>e6", "b8>", "c2>",
            "d3>", "a10>");
  }

  @Test
  void whatWritesNothingIsNotHeard() {
    accounts.delete("nobody");
    accounts.update("a", JsonHelper.update("{}", PartialAccount.class));
    assertThatExceptionOfType(UnmetConditionException.class)
        .isThrownBy(() -> accounts.update("a", plus(-11)));
    assertThatExceptionOfType(DataConflictException.class)
        .isThrownBy(() -> accounts.create(Account.of("a", 1)));

    assertThat(heard).isEmpty();
  }

  @Test
  void aChangeSaysWhoAndWhenAndListsTheFieldsWithoutStampsAndVersion() {
    accounts.update("a", plus(5).and(Update.unset(PartialAccount.BRANCH)));
    accounts.update("a", plus(1), Instant.EPOCH, "bob");

    assertThat(heard.get(0).getChanges())
        .extracting(FieldChange::getField, FieldChange::getBefore, FieldChange::getAfter)
        .containsExactly(
            tuple("balance", Optional.of(10L), Optional.of(15L)),
            tuple("branch", Optional.of("north"), Optional.empty()));
    assertThat(heard)
        .extracting(RowChange::getAt, RowChange::getBy)
        .containsExactly(tuple(NOW, Optional.of("ann")), tuple(Instant.EPOCH, Optional.of("bob")));
  }

  @Test
  void aPropertyThatJsonHidesIsListedWithoutItsValues() {
    record Login(
        @Id String id, @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) String hash) {}
    List<FieldChange> changes = new ArrayList<>();
    DaoContext context =
        DaoContext.builder()
            .writeListener(Object.class, change -> changes.addAll(change.getChanges()))
            .build();

    store().dao(Login.class, Login.class, context).create(new Login("l", "secret"));

    assertThat(changes)
        .extracting(FieldChange::getField, FieldChange::getAfter)
        .containsExactly(tuple("id", Optional.of("l")), tuple("hash", Optional.empty()));
  }

  @Test
  void itsExceptionRefusesTheWriteAndTakesBackItsOwn() {
    RuntimeException veto = new UnsupportedOperationException("frozen");
    listener =
        change -> {
          audit.create(Note.of("n", "never"));
          throw veto;
        };

    assertThatThrownBy(() -> accounts.update("a", plus(1))).isSameAs(veto);
    Transactions.run(
        () -> {
          assertThatThrownBy(() -> accounts.delete("a")).isSameAs(veto);
          audit.create(Note.of("m", "caught"));
        });

    assertThat(accounts.load("a").balance()).isEqualTo(10);
    assertThat(audit.iterateAll()).extracting(Note::id).containsExactly("m");
  }

  @Test
  void afterAnotherWriteItRunsAgainAndOnlyItsLastRunCommits() {
    AtomicInteger calls = new AtomicInteger();
    AtomicInteger mails = new AtomicInteger();
    listener =
        change -> {
          audit.create(Note.of(null, describe(change)));
          Transactions.afterCommit(mails::incrementAndGet);
          if (calls.incrementAndGet() == 1) {
            meanwhile(
                () -> CompletableFuture.runAsync(() -> accounts.update("a", plus(100))).join());
          }
        };

    accounts.update("a", plus(1));

    assertThat(audit.iterateAll())
        .extracting(Note::text)
        .containsExactlyInAnyOrder("a10>a110", "a110>a111");
    assertThat(calls).hasValue(3);
    assertThat(mails).hasValue(2);
  }

  @Test
  void itCannotWriteItsOwnRow() {
    listener = change -> accounts.update("a", plus(1));

    assertThatIllegalStateException()
        .isThrownBy(() -> accounts.update("a", plus(1)))
        .withMessageContaining("cannot write the Account whose write it is hearing");
    assertThat(accounts.load("a").balance()).isEqualTo(10);
  }

  @Test
  void createAllCommitsRowByRow() {
    listener =
        change -> {
          audit.create(Note.of(null, describe(change)));
          if (change.getAfter().orElseThrow().balance() > 5) {
            throw new DataValidationException("balance", "is too high");
          }
        };

    assertThatExceptionOfType(DataBatchException.class)
        .isThrownBy(
            () ->
                accounts.createAll(
                    List.of(Account.of("b", 1), Account.of("c", 9), Account.of("d", 2))))
        .satisfies(batch -> assertThat(batch.getFailures()).containsOnlyKeys(1));
    assertThat(audit.iterateAll()).extracting(Note::text).containsExactlyInAnyOrder(">b1", ">d2");
  }

  @Test
  void anImportIsNotHeard() throws IOException {
    byte[] line = "{\"id\":\"i\",\"balance\":3}\n".getBytes(StandardCharsets.UTF_8);

    Transfer.of(accounts).importFrom(new ByteArrayInputStream(line));

    assertThat(accounts.load("i").balance()).isEqualTo(3);
    assertThat(heard).isEmpty();
  }

  @Test
  void concurrentTransfersKeepTheTotalAndLeaveOneAuditRowForEachChange() {
    accounts.delete("a");
    accounts.createAll(IntStream.range(0, 10).mapToObj(i -> Account.of("r" + i, 10)).toList());
    keepAnAuditTrail();
    AtomicInteger committed = new AtomicInteger();

    inThreads(
        8,
        thread -> {
          Random random = new Random(thread);
          for (int i = 0; i < transfersPerThread(); i++) {
            int from = random.nextInt(10);
            int to = (from + 1 + random.nextInt(9)) % 10;
            long amount = 1L + random.nextInt(12);
            try {
              Transactions.run(
                  () -> {
                    accounts.update("r" + to, plus(amount));
                    accounts.update("r" + from, plus(-amount));
                    Transactions.afterCommit(committed::incrementAndGet);
                  });
            } catch (UnmetConditionException tooLittle) {
              assertThat(tooLittle.getFields()).containsExactly("balance");
            }
          }
        });

    List<Account> all = accounts.streamAll().toList();
    assertThat(all).allMatch(row -> row.balance() >= 0);
    assertThat(all.stream().mapToLong(Account::balance).sum()).isEqualTo(100);
    assertThat(committed).hasPositiveValue();
    assertThat(all.stream().mapToLong(row -> row.version() - 1).sum())
        .isEqualTo(2L * committed.get());
    assertThat(audit.iterateAll()).hasSize(2 * committed.get());
  }

  abstract int transfersPerThread();
}
