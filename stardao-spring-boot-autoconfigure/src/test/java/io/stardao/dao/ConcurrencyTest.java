package io.stardao.dao;

import static io.stardao.testing.Checks.concurrently;
import static io.stardao.testing.Org.acme;
import static io.stardao.testing.Org.patch;
import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.exception.DataConflictException;
import io.stardao.exception.StaleVersionException;
import io.stardao.testing.Backend;
import io.stardao.testing.Org;
import io.stardao.testing.PartialOrg;
import io.stardao.update.ExpectedVersion;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@EnumSource(Backend.class)
class ConcurrencyTest {
  private static final int THREADS = 8;

  private final Dao<Org, PartialOrg, Long, String> orgs;

  ConcurrencyTest(Backend backend) {
    orgs = backend.dao(Org.class, PartialOrg.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"key", "example.com/"})
  void patchesToDifferentMembersOfAMissingMapAllSurvive(String prefix) {
    for (int round = 0; round < 5; round++) {
      long id = orgs.create(acme().build()).id();

      assertThat(
              concurrently(
                  THREADS,
                  i -> orgs.updateAndLoad(id, patch("{settings:{'" + prefix + i + "':'v'}}"))))
          .hasOnlyElementsOfType(Org.class);

      assertThat(orgs.load(id).settings().orElseThrow()).hasSize(THREADS);
      assertThat(orgs.load(id).version()).isEqualTo(1 + THREADS);
    }
  }

  @Test
  void incrementsEndAtTheNumberThatReportedSuccess() {
    long id = orgs.create(acme().counter(0).build()).id();
    AtomicInteger succeeded = new AtomicInteger();

    List<Object> outcomes =
        concurrently(
            THREADS,
            thread -> {
              for (int i = 0; i < 200 / THREADS; i++) {
                orgs.modify(
                    id,
                    org ->
                        orgs.updateOf(
                            PartialOrg.builder().counter(org.counter().orElseThrow() + 1).build()));
                succeeded.incrementAndGet();
              }
              return "done";
            });

    assertThat(outcomes)
        .contains("done")
        .allMatch(outcome -> outcome.equals("done") || outcome instanceof DataConflictException);
    assertThat(orgs.load(id).counter()).contains(succeeded.get());
  }

  @Test
  void ofPatchesThatExpectTheSameVersionExactlyOneWins() {
    long id = orgs.create(acme().build()).id();

    List<Object> outcomes =
        concurrently(
            THREADS,
            i ->
                orgs.updateAndLoad(
                    id,
                    patch("{counter:" + i + ", settings:{a:'b'}}")
                        .expecting(ExpectedVersion.of(1))));

    assertThat(outcomes).filteredOn(Org.class::isInstance).containsExactly(orgs.load(id));
    assertThat(outcomes).filteredOn(StaleVersionException.class::isInstance).hasSize(THREADS - 1);
  }

  @Test
  void ofCreatesWithTheSameIdExactlyOneWins() {
    List<Object> outcomes =
        concurrently(THREADS, i -> orgs.create(acme().id(1L).counter(i).build()));

    assertThat(outcomes).filteredOn(Org.class::isInstance).containsExactly(orgs.load(1L));
    assertThat(outcomes).filteredOn(DataConflictException.class::isInstance).hasSize(THREADS - 1);
  }
}
