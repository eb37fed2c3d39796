package io.stardao.dao;

import static io.stardao.testing.Checks.errorsOf;
import static io.stardao.testing.Org.acme;
import static io.stardao.testing.Org.patch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stardao.dao.internal.NoPauses;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.testing.FaultProxy;
import io.stardao.testing.Org;
import io.stardao.testing.PartialOrg;
import io.stardao.update.ExpectedVersion;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is sent to a server, and what happens when it or the network fails. */
@NoPauses
abstract class FaultContract {
  /** A store's names for its operations, and its answer to too many requests. */
  record Dialect(String read, String insert, String update, String delete, String throttled) {}

  final FaultProxy proxy;
  final Dao<Org, PartialOrg, Long, String> orgs;
  final long id;
  private final Dialect dialect;

  FaultContract(FaultProxy proxy, Dao<Org, PartialOrg, Long, String> orgs, Dialect dialect) {
    proxy.reset();
    orgs.initTable();
    this.proxy = proxy;
    this.orgs = orgs;
    this.dialect = dialect;
    this.id = orgs.create(acme().counter(0).address(Org.Address.of("a", "b")).build()).id();
    proxy.reset();
  }

  static DataUnavailableException unavailable(Runnable call) {
    return assertThatExceptionOfType(DataUnavailableException.class).isThrownBy(call::run).actual();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"{name:'x', email:null}", "{address:{city:'c', zip:null}}", "{tags:['a']}"})
  void aFlatPatchOrOneWhoseParentsExistIsOneCommand(String body) {
    orgs.updateAndLoad(id, patch(body).expecting(ExpectedVersion.of(1)));

    assertThat(proxy.takeOperations()).containsExactly(dialect.update());
  }

  @Test
  void aRefusedPatchSendsNothing() {
    assertThat(errorsOf(() -> orgs.update(id, patch("{name:null}")))).hasSize(1);
    assertThat(proxy.takeOperations()).isEmpty();
  }

  @Test
  void aCreateWhoseReplyIsLostSucceedsWithOneRow() {
    proxy.dropReply(dialect.insert());

    Org created = orgs.create(acme().id(7L).build());

    assertThat(orgs.load(7L)).isEqualTo(created);
    assertThat(orgs.iterateAll()).hasSize(2);
  }

  @Test
  void aLostReplyDoesNotTurnSomeoneElsesRowIntoASuccess() {
    proxy.dropReply(dialect.insert());

    assertThatThrownBy(() -> orgs.create(acme().id(id).name("Other").build()))
        .isInstanceOfAny(DataConflictException.class, DataUnavailableException.class);
    assertThat(orgs.load(id).name()).isEqualTo("Acme");
  }

  @Test
  void anUpdateWhoseReplyIsLostIsNotSentAgain() {
    proxy.dropReply(dialect.update());

    assertThat(unavailable(() -> orgs.updateAndLoad(id, patch("{name:'x'}"))).isOutcomeUnknown())
        .isTrue();

    assertThat(proxy.takeOperations()).containsExactly(dialect.update());
    assertThat(orgs.load(id).version()).isEqualTo(2);
  }

  @Test
  void modifyDoesNotGoAgainWhenTheOutcomeIsUnknown() {
    Runnable increment =
        () -> orgs.modify(id, org -> patch("{counter:" + (org.counter().orElseThrow() + 1) + "}"));

    proxy.dropReply(dialect.update());
    assertThat(unavailable(increment).isOutcomeUnknown()).isTrue();

    assertThat(orgs.load(id).counter()).contains(1);
  }

  @Test
  void aConditionalDeleteWhoseReplyIsLostIsNotReportedAsNotFound() {
    proxy.dropReply(dialect.delete());

    assertThat(unavailable(() -> orgs.delete(id, 1)).isOutcomeUnknown()).isTrue();
    assertThat(orgs.loadOpt(id)).isEmpty();
  }

  @Test
  void aThrottledUpdateIsSentAgainAndAppliedOnce() {
    proxy.answer(dialect.update(), dialect.throttled(), dialect.throttled());

    assertThat(orgs.updateAndLoad(id, patch("{name:'x'}")).version()).isEqualTo(2);
    assertThat(proxy.takeOperations()).hasSize(3);
  }

  @Test
  void endlessThrottlingIsAnOutageThatWroteNothing() {
    proxy.answer(
        dialect.update(), Collections.nCopies(20, dialect.throttled()).toArray(String[]::new));

    assertThat(unavailable(() -> orgs.updateAndLoad(id, patch("{name:'x'}"))).isOutcomeUnknown())
        .isFalse();
    assertThat(orgs.load(id).version()).isEqualTo(1);
  }

  @Test
  void anOutageIsReportedAndTheDaoRecoversByItself() {
    proxy.goDown();
    try {
      assertThat(unavailable(() -> orgs.load(id)).isOutcomeUnknown()).isFalse();
      assertThat(unavailable(() -> orgs.update(id, patch("{name:'x'}"))).isOutcomeUnknown())
          .isFalse();
    } finally {
      proxy.comeBack();
    }

    assertThat(orgs.updateAndLoad(id, patch("{name:'y'}")).version()).isEqualTo(2);
  }
}
