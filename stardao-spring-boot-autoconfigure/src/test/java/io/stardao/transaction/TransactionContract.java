package io.stardao.transaction;

import static io.stardao.transaction.Account.email;
import static io.stardao.transaction.Account.plus;
import static io.stardao.transaction.Rivals.meanwhile;
import static io.stardao.transaction.Rivals.runsWhenOvertaken;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.stardao.annotation.Id;
import io.stardao.annotation.SortKey;
import io.stardao.annotation.Version;
import io.stardao.dao.Dao;
import io.stardao.dao.DaoContext;
import io.stardao.dao.internal.NoPauses;
import io.stardao.exception.DataBatchException;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataException;
import io.stardao.exception.DataNotFoundException;
import io.stardao.exception.DataValidationException;
import io.stardao.exception.StaleVersionException;
import io.stardao.exception.UnmetConditionException;
import io.stardao.memory.InMemoryDao;
import io.stardao.model.FieldRef;
import io.stardao.testing.Backend;
import io.stardao.testing.DaoFactory;
import io.stardao.transfer.Transfer;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.type.TypeReference;

/** What a transaction does on every store. */
abstract class TransactionContract {
  private Dao<Account, PartialAccount, String, String> accounts;
  private Dao<Note, Note, String, String> notes;

  abstract DaoFactory store();

  /** Returns how many rows without a unique value one transaction can write. */
  int maxRows() {
    return 1000;
  }

  int transfersPerThread() {
    return 15;
  }

  @BeforeEach
  void openTwoAccounts() {
    accounts = store().dao(Account.class, PartialAccount.class);
    notes = store().dao(Note.class, Note.class);
    accounts.create(Account.of("a", 10).toBuilder().email("a@x").branch("north").build());
    accounts.create(Account.of("b", 20).toBuilder().email("b@x").build());
  }

  @Test
  void createsUpdatesAndDeletesCommitTogether() {
    Account changed =
        Transactions.call(
            () -> {
              notes.create(Note.of("n", "moved"));
              accounts.delete("b");
              accounts.create(Account.withEmail("c", "c@x"));
              return accounts.updateAndLoad("a", plus(20));
            });

    assertThat(accounts.load("a")).isEqualTo(changed);
    assertThat(changed.balance()).isEqualTo(30);
    assertThat(accounts.iterateAll()).extracting(Account::id).containsExactlyInAnyOrder("a", "c");
    assertThat(notes.load("n").text()).isEqualTo("moved");
    assertThat(byEmail("b@x")).isEmpty();
    assertThat(byEmail("c@x")).contains("c");
  }

  @Test
  void nothingIsSentBeforeTheFunctionReturns() {
    Transactions.run(
        () -> {
          accounts.update("a", plus(1));
          assertThat(Transactions.outside(() -> balance("a"))).isEqualTo(10);
          assertThat(CompletableFuture.supplyAsync(() -> balance("a")).join()).isEqualTo(10);
        });

    assertThat(balance("a")).isEqualTo(11);
  }

  @Test
  void writesToOneRowActInTurnAndEachRaisesTheVersion() {
    Transactions.run(
        () -> {
          assertThat(accounts.updateAndReturn("a", plus(5)).balance()).isEqualTo(10);
          accounts.update("a", plus(-15).expecting(ExpectedVersion.of(2)));
          accounts.update("a", Update.addTo(PartialAccount.TAGS, "x"));
          accounts.update("a", Update.addTo(PartialAccount.TAGS, "y"));
          accounts.modify("a", row -> Update.set(PartialAccount.BRANCH, "v" + row.version()));
        });

    Account stored = accounts.load("a");
    assertThat(stored.balance()).isZero();
    assertThat(stored.tags()).contains(List.of("x", "y"));
    assertThat(stored.branch()).contains("v5");
    assertThat(stored.version()).isEqualTo(6);
  }

  @Test
  void aRowCanBeCreatedChangedDeletedAndCreatedAgain() {
    Transactions.run(
        () -> {
          accounts.create(Account.withEmail("c", "c@x"));
          accounts.update("c", plus(3));
          assertThat(accounts.deleteReturningRow("a")).map(Account::balance).contains(10L);
          accounts.create(Account.of("a", 7));
          notes.create(Note.of("n", "brief"));
          notes.delete("n");
        });

    assertThat(balance("c")).isEqualTo(3);
    assertThat(accounts.load("a"))
        .extracting(Account::balance, Account::branch, Account::version)
        .containsExactly(7L, Optional.empty(), 1L);
    assertThat(byEmail("a@x")).isEmpty();
    assertThat(notes.iterateAll()).isEmpty();
  }

  @Test
  void aRowThatAnotherWriterChangesRunsTheFunctionAgain() {
    int runs =
        runsWhenOvertaken(
            () -> {
              accounts.update("b", plus(1));
              accounts.update("a", Update.set(PartialAccount.BALANCE, balance("a") * 2));
            },
            () -> accounts.update("a", plus(1)));

    assertThat(runs).isEqualTo(2);
    assertThat(List.of(balance("a"), balance("b"))).containsExactly(22L, 21L);
  }

  @Test
  void aNumberThatWasTakenAfterItsCounterWasReadRunsTheFunctionAgain() {
    AtomicInteger runs = new AtomicInteger();
    Transactions.run(
        () -> {
          long next = accounts.updateAndLoad("a", plus(1)).balance();
          if (runs.incrementAndGet() == 1) {
            meanwhile(
                () -> {
                  accounts.update("a", plus(1));
                  accounts.create(Account.withEmail("first", next + "@x"));
                });
          }
          accounts.create(Account.withEmail("second", next + "@x"));
        });

    assertThat(accounts.load("second").email()).contains("12@x");
  }

  @Test
  void aChangeBetweenTheLoadAndTheWriteCountsToo() {
    AtomicInteger runs = new AtomicInteger();
    Transactions.run(
        () -> {
          long seen = balance("a");
          if (runs.incrementAndGet() == 1) {
            meanwhile(() -> accounts.update("a", plus(1)));
          }
          accounts.update("a", Update.set(PartialAccount.BALANCE, seen * 2));
        });

    assertThat(balance("a")).isEqualTo(22);
  }

  @Test
  void aRowThatALookupShowedCountsAsSeenThen() {
    AtomicInteger runs = new AtomicInteger();
    Transactions.run(
        () -> {
          long seen = accounts.lookup(PartialAccount.BRANCH, "north").load().balance();
          if (runs.incrementAndGet() == 1) {
            meanwhile(() -> accounts.update("a", plus(1)));
          }
          accounts.update("a", Update.set(PartialAccount.BALANCE, seen * 2));
        });

    assertThat(balance("a")).isEqualTo(22);
  }

  @Test
  void aRowWithoutAVersionIsCheckedByEveryValue() {
    List<String> lines = IntStream.range(0, 200).mapToObj(line -> "line " + line).toList();
    notes.create(new Note("n", null, lines));

    int runs =
        runsWhenOvertaken(
            () -> {
              accounts.update("a", plus(1));
              notes.update(
                  "n", notes.updateOf(new Note(null, null, List.of("" + notes.load("n").text()))));
            },
            () -> notes.update("n", Update.set(Note.TEXT, "theirs")));

    assertThat(runs).isEqualTo(2);
    assertThat(notes.load("n")).isEqualTo(new Note("n", "theirs", List.of("theirs")));
  }

  @Test
  void aNewRowWithTheSameKeyAndVersionIsAChange() {
    int runs =
        runsWhenOvertaken(
            () -> accounts.update("a", plus(1)),
            () -> {
              accounts.delete("a");
              accounts.create(
                  Account.of("a", 500).toBuilder().email("a@x").branch("north").build());
            });

    assertThat(runs).isEqualTo(2);
    assertThat(balance("a")).isEqualTo(501);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWriteThatChangesNothingStillDependsOnItsRow(boolean withAnother) {
    notes.create(Note.of("n", "open"));

    assertThatExceptionOfType(UnmetConditionException.class)
        .isThrownBy(
            () ->
                runsWhenOvertaken(
                    () -> {
                      notes.update(
                          "n",
                          notes.updateOf(new Note(null, null, null)).onlyIf(Note.TEXT, "open"));
                      if (withAnother) {
                        accounts.update("a", plus(1));
                      }
                    },
                    () -> notes.update("n", Update.set(Note.TEXT, "closed"))));
    assertThat(balance("a")).isEqualTo(10);
  }

  @Test
  void aWriteThatChangesNothingLeavesItsRowAsItWas() {
    Note note = notes.create(Note.of("n", "open"));

    Transactions.run(
        () -> {
          notes.update("n", Update.set(Note.TEXT, "open"));
          notes.delete("missing");
          accounts.update("a", plus(1));
        });

    assertThat(notes.iterateAll()).containsExactly(note);
    assertThat(balance("a")).isEqualTo(11);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDeleteAlsoTakesARowThatAppearsBeforeTheCommit(boolean withAnother) {
    int runs =
        runsWhenOvertaken(
            () -> {
              notes.delete("n");
              if (withAnother) {
                accounts.update("a", plus(1));
              }
            },
            () -> notes.create(Note.of("n", "late")));

    assertThat(runs).isEqualTo(2);
    assertThat(notes.iterateAll()).isEmpty();
  }

  @Test
  void aFailedCommitTakesBackTheWritesBeforeIt() {
    notes.create(Note.of("n", "kept"));
    List<Account> before = accounts.streamAll().toList();

    assertThatExceptionOfType(DataNotFoundException.class)
        .isThrownBy(
            () ->
                runsWhenOvertaken(
                    () -> {
                      accounts.delete("a");
                      accounts.update("b", email("a@x").and(plus(1)));
                      accounts.create(Account.withEmail("c", "b@x"));
                      notes.update("n", Update.set(Note.TEXT, "changed"));
                    },
                    () -> notes.delete("n")));

    assertThat(accounts.iterateAll()).containsExactlyInAnyOrderElementsOf(before);
    assertThat(byEmail("a@x")).contains("a");
    assertThat(byEmail("b@x")).contains("b");
  }

  @Test
  @NoPauses
  void aRowThatKeepsChangingEndsInAConflict() {
    AtomicInteger runs = new AtomicInteger();
    notes.create(Note.of("n", "first"));

    assertThatExceptionOfType(DataConflictException.class)
        .isThrownBy(
            () ->
                Transactions.run(
                    () -> {
                      notes.update("n", Update.set(Note.TEXT, "ours"));
                      meanwhile(
                          () ->
                              notes.update(
                                  "n", Update.set(Note.TEXT, "run " + runs.incrementAndGet())));
                    }))
        .withMessageContaining("changing too often");
    assertThat(notes.load("n").text()).isEqualTo("run 64");
  }

  @Test
  void aRefusalComesFromItsCallAndCanBeCaught() {
    Transactions.run(
        () -> {
          accounts.update("b", plus(1));
          assertThatExceptionOfType(DataValidationException.class)
              .isThrownBy(() -> accounts.update("a", Update.unset(PartialAccount.BALANCE)));
          assertThatExceptionOfType(DataNotFoundException.class)
              .isThrownBy(() -> accounts.update("z", plus(1)));
          assertThatExceptionOfType(UnmetConditionException.class)
              .isThrownBy(() -> accounts.update("a", plus(-11)));
          assertThatExceptionOfType(StaleVersionException.class)
              .isThrownBy(() -> accounts.delete("b", 1));
          assertThatExceptionOfType(DataConflictException.class)
              .isThrownBy(() -> accounts.create(Account.of("a", 0)))
              .withMessage("Another Account has the same id");
          assertThatExceptionOfType(DataConflictException.class)
              .isThrownBy(() -> accounts.update("b", email("a@x")))
              .withMessage("Another Account has the same email");
          accounts.update("a", plus(-10));
        });

    assertThat(accounts.iterateAll())
        .extracting(Account::id, Account::balance, Account::version)
        .containsExactlyInAnyOrder(tuple("a", 0L, 2L), tuple("b", 21L, 2L));
  }

  @Test
  void createAllReportsTheRowsThatCollideAndKeepsTheOthers() {
    Transactions.run(
        () ->
            assertThatExceptionOfType(DataBatchException.class)
                .isThrownBy(
                    () ->
                        accounts.createAll(
                            List.of(
                                Account.of("a", 0),
                                Account.withEmail("c", "c@x"),
                                Account.withEmail("d", "c@x"),
                                Account.of("e", 0))))
                .satisfies(batch -> assertThat(batch.getFailures()).containsOnlyKeys(0, 2)));

    assertThat(accounts.iterateAll())
        .extracting(Account::id)
        .containsExactlyInAnyOrder("a", "b", "c", "e");
  }

  @ParameterizedTest
  @CsvSource({
    "c, other@x, id, false",
    "d, c@x, email, false",
    "c, other@x, id, true",
    "d, c@x, email, true"
  })
  void whatIsTakenBeforeTheCommitIsRefusedByTheCallInTheNextRun(
      String id, String email, String field, boolean withAnother) {
    List<String> refused = new ArrayList<>();

    runsWhenOvertaken(
        () -> {
          if (withAnother) {
            accounts.update("a", plus(1));
          }
          try {
            accounts.create(Account.withEmail("c", "c@x"));
          } catch (DataConflictException taken) {
            refused.addAll(taken.getFields());
          }
        },
        () -> accounts.create(Account.withEmail(id, email)));

    assertThat(refused).containsExactly(field);
    assertThat(balance("a")).isEqualTo(withAnother ? 11 : 10);
  }

  @Test
  void aUniqueValueCanChangeHands() {
    Transactions.run(
        () -> {
          accounts.update("b", plus(1));
          accounts.update("a", email("new@x"));
          accounts.update("b", email("a@x"));
          accounts.update("a", plus(1));
          accounts.create(Account.withEmail("c", "b@x"));
        });

    assertThat(Stream.of("new@x", "a@x", "b@x").flatMap(email -> byEmail(email).stream()))
        .containsExactly("a", "b", "c");
  }

  @Test
  void twoRowsCanSwapUniqueValuesInTurn() {
    Transactions.run(
        () -> {
          accounts.update("a", Update.unset(PartialAccount.EMAIL));
          accounts.update("b", email("a@x"));
          accounts.update("a", email("b@x"));
        });

    assertThat(byEmail("a@x")).contains("b");
    assertThat(byEmail("b@x")).contains("a");
  }

  @Test
  void loadsSeeTheTransactionsOwnWrites() {
    Transactions.run(
        () -> {
          accounts.update("a", plus(1).and(email("new@x")));
          accounts.delete("b");
          accounts.create(Account.withEmail("c", "b@x"));

          assertThat(balance("a")).isEqualTo(11);
          assertThat(accounts.load("a", List.of("balance"))).isEqualTo(Account.of("a", 11));
          assertThat(accounts.loadOpt("b")).isEmpty();
          assertThat(accounts.loadAll(List.of("a", "b", "c", "z"))).containsOnlyKeys("a", "c");
          assertThat(byEmail("a@x")).isEmpty();
          assertThat(byEmail("new@x")).contains("a");
          assertThat(byEmail("b@x")).contains("c");
          assertThat(accounts.lookup(PartialAccount.EMAIL, "new@x").count()).isEqualTo(1);
        });
  }

  @Test
  void aRowThatIsOnlyReadIsReadOnceAndNotChecked() {
    AtomicInteger runs = new AtomicInteger();
    Transactions.run(
        () -> {
          runs.incrementAndGet();
          assertThat(byEmail("a@x")).contains("a");
          meanwhile(() -> accounts.update("a", plus(1)));
          accounts.update("b", Update.set(PartialAccount.BALANCE, balance("a")));
        });

    assertThat(runs).hasValue(1);
    assertThat(balance("b")).isEqualTo(10);
  }

  @Test
  void otherLookupsAndListingsReadWhatIsCommitted() {
    Transactions.run(
        () -> {
          accounts.delete("a");
          accounts.update("b", Update.set(PartialAccount.BRANCH, "north"));

          assertThat(accounts.lookup(PartialAccount.BRANCH, "north").stream())
              .extracting(Account::id)
              .containsExactly("a");
          assertThat(accounts.list(null, 10).getData())
              .extracting(Account::version)
              .containsExactly(1L, 1L);
          assertThat(accounts.streamAll()).hasSize(2);
        });

    assertThat(accounts.iterateAll()).extracting(Account::id).containsExactly("b");
  }

  @Test
  void whatCannotBeCollectedIsRefused() {
    List<Runnable> calls =
        List.of(
            () -> accounts.lookup(PartialAccount.BRANCH, "north").deleteAll(),
            () -> accounts.lookup(PartialAccount.EMAIL, "a@x").deleteAll(),
            accounts::initTable,
            accounts::dropTable,
            () -> Transfer.of(accounts).importFrom(new ByteArrayInputStream(new byte[0])),
            () -> Transfer.of(accounts).copyTo(accounts));

    assertThat(calls)
        .allSatisfy(
            call ->
                assertThatIllegalStateException()
                    .isThrownBy(() -> Transactions.run(call))
                    .withMessageContaining("cannot be part of a transaction"));
    assertThat(accounts.iterateAll()).hasSize(2);
  }

  @Test
  void anExceptionFromTheFunctionWritesNothingAndIsThrownAsItIs() {
    RuntimeException own = new DataConflictException("mine");
    List<String> done = new ArrayList<>();

    assertThatThrownBy(
            () ->
                Transactions.run(
                    () -> {
                      done.add("run");
                      accounts.update("a", plus(1));
                      Transactions.afterCommit(() -> done.add("after"));
                      throw own;
                    }))
        .isSameAs(own);

    assertThat(done).containsExactly("run");
    assertThat(balance("a")).isEqualTo(10);
  }

  @Test
  void aNestedTransactionJoins() {
    Transactions.run(
        () -> {
          Transactions.run(() -> accounts.update("a", plus(1)));
          assertThat(balance("a")).isEqualTo(11);
          assertThat(Transactions.outside(() -> balance("a"))).isEqualTo(10);
        });

    assertThat(balance("a")).isEqualTo(11);
  }

  @Test
  void aNestedTransactionThatThrowsFailsTheWholeEvenIfThatIsCaught() {
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                Transactions.run(
                    () -> {
                      accounts.update("a", plus(1));
                      assertThatExceptionOfType(DataNotFoundException.class)
                          .isThrownBy(() -> Transactions.run(() -> accounts.update("z", plus(1))));
                    }))
        .withCauseInstanceOf(DataNotFoundException.class);
    assertThat(balance("a")).isEqualTo(10);
  }

  @Test
  void afterCommitRunsOnceAndOutsideThoughAnEarlierActionFails() {
    List<Long> seen = new ArrayList<>();

    runsWhenOvertaken(
        () -> {
          Transactions.afterCommit(() -> accounts.load("missing"));
          Transactions.afterCommit(
              () -> seen.add(accounts.updateAndLoad("a", plus(100)).balance()));
          accounts.update("a", plus(1));
        },
        () -> accounts.update("a", plus(1)));

    assertThat(seen).containsExactly(112L);
    assertThat(balance("a")).isEqualTo(112);
  }

  @Test
  void auditorsAndGeneratedIdsDoNotJoin() {
    DaoContext context =
        DaoContext.builder()
            .auditorProvider(
                () -> Optional.of("user " + accounts.updateAndLoad("a", plus(1)).balance()))
            .build();
    InMemoryDao<Account, PartialAccount, String, String> numbered =
        new InMemoryDao<>(Account.class, PartialAccount.class, context) {
          @Override
          protected String generateId() {
            return "id " + accounts.updateAndLoad("b", plus(1)).balance();
          }
        };

    assertThatExceptionOfType(DataNotFoundException.class)
        .isThrownBy(
            () ->
                Transactions.run(
                    () -> {
                      numbered.create(PartialAccount.builder().balance(0L).build());
                      numbered.load("missing");
                    }));

    assertThat(numbered.iterateAll()).isEmpty();
    assertThat(List.of(balance("a"), balance("b"))).containsExactly(11L, 21L);
  }

  @Test
  void daosOfAnotherStoreFailTheTransactionEvenIfThatIsCaught() {
    Dao<Note, Note, String, String> other =
        (store() == Backend.MEMORY ? Backend.EMBEDDED : Backend.MEMORY).dao(Note.class, Note.class);

    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                Transactions.run(
                    () -> {
                      accounts.update("a", plus(1));
                      assertThatIllegalStateException()
                          .isThrownBy(() -> other.create(Note.of("n", "x")));
                    }))
        .withMessageContaining("Account and Note, whose stores or clients differ");
    assertThat(balance("a")).isEqualTo(10);
    assertThat(other.iterateAll()).isEmpty();
  }

  @Test
  void aTransactionIsCommittedWholeUpToTheStoresLimitAndRefusedPastIt() {
    List<Note> rows =
        IntStream.rangeClosed(0, maxRows()).mapToObj(id -> Note.of("n" + id, "x")).toList();

    assertThatThrownBy(() -> Transactions.run(() -> notes.createAll(rows)))
        .isExactlyInstanceOf(DataException.class)
        .hasMessageContaining(String.format(Locale.ROOT, "limit of %,d", maxRows()));
    assertThat(notes.iterateAll()).isEmpty();

    Transactions.run(() -> notes.createAll(rows.subList(1, rows.size())));
    assertThat(notes.iterateAll()).hasSize(maxRows());
  }

  record Reading(
      @Id BigDecimal meter,
      @SortKey int day,
      @Nullable Map<String, Integer> values,
      @Version int version) {}

  record ReadingKey(BigDecimal meter, int day) {}

  @Test
  void twoSpellingsOfAKeyAreOneRow() {
    Dao<Reading, Reading, ReadingKey, String> readings = store().dao(Reading.class, Reading.class);
    readings.create(new Reading(new BigDecimal("1.5"), 1, Map.of("a", 1), 0));
    FieldRef<Reading, Map<String, Integer>> values =
        FieldRef.of(Reading.class, "values", new TypeReference<>() {});

    Transactions.run(
        () -> {
          readings.update(
              new ReadingKey(new BigDecimal("1.5"), 1), Update.set(values, Map.of("b", 2)));
          readings.update(
              new ReadingKey(new BigDecimal("1.50"), 1), Update.set(values, Map.of("c", 3)));
          readings.create(new Reading(new BigDecimal("1.5"), 2, null, 0));
        });

    assertThat(readings.iterateAll())
        .extracting(Reading::day, Reading::version)
        .containsExactlyInAnyOrder(tuple(1, 3), tuple(2, 1));
  }

  private long balance(String id) {
    return accounts.load(id).balance();
  }

  private Optional<String> byEmail(String email) {
    return accounts.lookup(PartialAccount.EMAIL, email).loadOpt().map(Account::id);
  }

  @Nested
  class Listeners extends ListenerContract {
    @Override
    DaoFactory store() {
      return TransactionContract.this.store();
    }

    @Override
    int transfersPerThread() {
      return TransactionContract.this.transfersPerThread();
    }
  }

  @Nested
  class Upserts extends UpsertContract {
    @Override
    DaoFactory store() {
      return TransactionContract.this.store();
    }
  }
}
