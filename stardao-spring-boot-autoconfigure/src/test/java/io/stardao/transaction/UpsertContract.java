package io.stardao.transaction;

import static io.stardao.testing.Checks.concurrently;
import static io.stardao.testing.Checks.errorsOf;
import static io.stardao.transaction.Account.plus;
import static io.stardao.transaction.Rivals.runsWhenOvertaken;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.annotation.Updatable;
import io.stardao.dao.Dao;
import io.stardao.exception.DataNotFoundException;
import io.stardao.exception.UnmetConditionException;
import io.stardao.jackson.JsonHelper;
import io.stardao.testing.DaoFactory;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What {@code updateOrCreate} does on every store. */
abstract class UpsertContract {
  private static final PartialAccount NOTHING = PartialAccount.builder().build();

  private Dao<Account, PartialAccount, String, String> accounts;

  abstract DaoFactory store();

  @BeforeEach
  void makeTheTable() {
    accounts = store().dao(Account.class, PartialAccount.class);
  }

  @Test
  void aMissingRowIsCreatedWithTheUpdateAppliedAndThenUpdated() {
    PartialAccount initial = PartialAccount.builder().balance(10L).branch("north").build();

    Account created = accounts.updateOrCreate("a", plus(5), initial);
    assertThat(accounts.load("a")).isEqualTo(created);
    Account updated =
        accounts.updateOrCreate("a", plus(5).and(Update.unset(PartialAccount.BRANCH)), initial);

    assertThat(List.of(created, updated))
        .extracting(Account::balance, Account::version, Account::branch)
        .containsExactly(tuple(15L, 1L, Optional.of("north")), tuple(20L, 2L, Optional.empty()));
  }

  @Test
  void theInitialValuesNeedOnlyBeCompleteWithTheUpdate() {
    assertThat(accounts.updateOrCreate("a", plus(3), NOTHING).balance()).isEqualTo(3);
    assertThat(errorsOf(() -> accounts.updateOrCreate("b", Account.email("b@x"), NOTHING)))
        .containsExactly("balance is required");
  }

  @AutoPartial
  record Page(@Id String id, @Updatable @Size(max = 9) String title, String slug, String state) {
    Page {
      slug = title.toLowerCase(Locale.ROOT);
      state = requireNonNullElse(state, "draft");
    }
  }

  @Test
  void aClientsBodyIsCheckedAndTheNewRowHoldsWhatTheModelBuilds() {
    Dao<Page, PartialPage, String, String> pages = store().dao(Page.class, PartialPage.class);
    Function<String, Page> put =
        json ->
            pages.updateOrCreate(
                "p", JsonHelper.update(json, PartialPage.class), PartialPage.builder().build());

    assertThat(errorsOf(() -> put.apply("{title:'Far too long', state:'live'}")))
        .containsExactly("state is not updatable", "title size must be between 0 and 9");
    assertThat(put.apply("{title:'Hello'}").slug()).isEqualTo("hello");

    assertThat(pages.load("p", List.of("slug", "state")))
        .isEqualTo(PartialPage.builder().id("p").slug("hello").state("draft").build());
  }

  @Test
  void aConditionOrAnExpectedVersionNeverCreates() {
    for (Update<PartialAccount> update :
        List.of(
            plus(1).onlyIfAbsent(PartialAccount.EMAIL),
            plus(1).expecting(ExpectedVersion.of(1)),
            plus(1).expecting(ExpectedVersion.any()))) {
      assertThatExceptionOfType(DataNotFoundException.class)
          .isThrownBy(() -> accounts.updateOrCreate("a", update, NOTHING));
    }
    assertThat(accounts.iterateAll()).isEmpty();
  }

  @Test
  void aRefusalCreatesNothing() {
    accounts.create(Account.withEmail("a", "a@x"));

    assertThatExceptionOfType(UnmetConditionException.class)
        .isThrownBy(() -> accounts.updateOrCreate("b", plus(-1), Account.of("b", 0)));
    assertThatThrownBy(() -> accounts.updateOrCreate("b", plus(1), Account.withEmail("b", "a@x")))
        .hasMessage("Another Account has the same email");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> accounts.updateOrCreate("b", plus(1), Account.of("c", 0)))
        .withMessageContaining("holds another 'id'");
    assertThat(accounts.iterateAll()).hasSize(1);
  }

  @Test
  void concurrentCallsAllCount() {
    List<Object> rows =
        concurrently(
            8, thread -> accounts.updateOrCreate("a", plus(1), Account.withEmail("a", "a@x")));

    assertThat(rows)
        .map(row -> ((Account) row).balance())
        .containsExactlyInAnyOrder(1L, 2L, 3L, 4L, 5L, 6L, 7L, 8L);
  }

  @Test
  void inATransactionARowThatAppearsMeanwhileIsUpdatedByTheNextRun() {
    int runs =
        runsWhenOvertaken(
            () -> accounts.updateOrCreate("a", plus(1), NOTHING),
            () -> accounts.create(Account.of("a", 10)));

    assertThat(runs).isEqualTo(2);
    assertThat(accounts.load("a").balance()).isEqualTo(11);
  }
}
