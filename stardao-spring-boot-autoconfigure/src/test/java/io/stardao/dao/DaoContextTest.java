package io.stardao.dao;

import static io.stardao.testing.Org.acme;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stardao.annotation.CreatedAt;
import io.stardao.annotation.UpdatedAt;
import io.stardao.annotation.UpdatedBy;
import io.stardao.memory.InMemoryDao;
import io.stardao.testing.Org;
import io.stardao.testing.PartialOrg;
import java.time.Clock;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class DaoContextTest {
  private static final Instant NOW = Instant.parse("2030-01-02T03:04:05.678Z");
  private static final DaoContext FIXED =
      DaoContext.builder()
          .clock(Clock.fixed(NOW.plusNanos(5), ZoneOffset.ofHours(2)))
          .auditorProvider(() -> Optional.of("ada"))
          .build();

  @Test
  void aDefaultContextAppliesUnlessTheConstructorWasGivenOne() {
    InMemoryDao<Org, PartialOrg, Long, String> without =
        new InMemoryDao<>(Org.class, PartialOrg.class);
    InMemoryDao<Org, PartialOrg, Long, String> with =
        new InMemoryDao<>(Org.class, PartialOrg.class, DaoContext.defaults());
    Org earlier = without.create(acme().build());

    without.setDefaultContext(FIXED);
    with.setDefaultContext(FIXED);

    assertThat(without.create(acme().build()).createdBy()).contains("ada");
    assertThat(without.load(earlier.id())).isEqualTo(earlier);
    assertThat(with.create(acme().build()).createdBy()).isEmpty();
  }

  record Stamped(
      Long id,
      @CreatedAt long createdAt,
      @UpdatedAt OffsetDateTime updatedAt,
      @UpdatedBy String updatedBy) {}

  @Test
  void requiredUpdateStampsAreSetOnCreateInTheClocksZone() {
    assertThat(
            new InMemoryDao<>(Stamped.class, Stamped.class, FIXED)
                .create(new Stamped(1L, 0, null, null)))
        .isEqualTo(new Stamped(1L, NOW.toEpochMilli(), NOW.atOffset(ZoneOffset.ofHours(2)), "ada"));
  }

  @Test
  void anActingUserOfTheWrongTypeIsNamed() {
    Dao<Org, PartialOrg, Long, String> dao =
        new InMemoryDao<>(
            Org.class,
            PartialOrg.class,
            DaoContext.builder().auditorProvider(() -> Optional.of(7)).build());

    assertThatExceptionOfType(IllegalStateException.class)
        .isThrownBy(() -> dao.create(acme().build()))
        .withMessageContainingAll("createdBy", "java.lang.Integer");
  }

  @Test
  void aDaoCanGenerateItsOwnIds() {
    AtomicLong sequence = new AtomicLong();
    Dao<Org, PartialOrg, Long, String> dao =
        new InMemoryDao<>(Org.class, PartialOrg.class) {
          @Override
          protected Long generateId() {
            return sequence.incrementAndGet();
          }
        };

    assertThat(dao.createAll(List.of(acme().build(), acme().id(9L).build(), acme().build())))
        .extracting(Org::id)
        .containsExactly(1L, 9L, 2L);
  }

  @Test
  void theObserverSeesEachCallOnce() {
    List<String> calls = new ArrayList<>();
    Dao<Org, PartialOrg, Long, String> dao =
        new InMemoryDao<>(
            Org.class,
            PartialOrg.class,
            DaoContext.builder()
                .observer(
                    new DaoObserver() {
                      @Override
                      public <T> T observe(
                          String store, Class<?> model, String operation, Supplier<T> call) {
                        calls.add(store + " " + model.getSimpleName() + " " + operation);
                        return call.get();
                      }
                    })
                .build());

    dao.delete(dao.modify(dao.create(acme().build()).id(), org -> Org.patch("{name:'x'}")).id());

    assertThat(calls)
        .containsExactly("memory Org create", "memory Org modify", "memory Org delete");
  }
}
