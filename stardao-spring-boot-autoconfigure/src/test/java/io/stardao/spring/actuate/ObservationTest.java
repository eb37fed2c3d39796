package io.stardao.spring.actuate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.common.KeyValue;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.observation.tck.TestObservationRegistry;
import io.stardao.dao.DaoContext;
import io.stardao.dao.DaoObserver;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataException;
import io.stardao.exception.DataNotFoundException;
import io.stardao.exception.DataValidationException;
import io.stardao.exception.StaleVersionException;
import io.stardao.spring.Contexts;
import io.stardao.spring.Contexts.MemoryOrgs;
import io.stardao.testing.Org;
import io.stardao.transaction.Transactions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

class ObservationTest {
  private final List<Observation.Context> seen = new CopyOnWriteArrayList<>();
  private final TestObservationRegistry registry = TestObservationRegistry.create();
  private final ApplicationContextRunner unobserved =
      Contexts.core()
          .withConfiguration(AutoConfigurations.of(StardaoObservationAutoConfiguration.class))
          .withPropertyValues("spring.stardao.tables.init=none")
          .withBean(MemoryOrgs.class);
  private final ApplicationContextRunner runner =
      unobserved.withBean(ObservationRegistry.class, () -> registry);

  @BeforeEach
  void collect() {
    registry
        .observationConfig()
        .observationFilter(
            stopped -> {
              seen.add(stopped);
              return stopped;
            });
  }

  @Test
  void eachCallIsObservedWithItsOutcomeAndNoId() {
    runner.run(
        context -> {
          MemoryOrgs orgs = context.getBean(MemoryOrgs.class);
          orgs.create(Org.acme().id(424242L).build());
          assertThatThrownBy(() -> orgs.create(Org.acme().id(424242L).build()))
              .isInstanceOf(DataConflictException.class);
          assertThatThrownBy(() -> orgs.load(434343L)).isInstanceOf(DataNotFoundException.class);
          assertThatThrownBy(() -> orgs.update(424242L, Org.patch("{plan:'x'}")))
              .isInstanceOf(DataValidationException.class);
          assertThatThrownBy(() -> orgs.delete(424242L, 9))
              .isInstanceOf(StaleVersionException.class);

          assertThat(seen)
              .map(
                  call ->
                      call.getAllKeyValues().stream()
                          .map(KeyValue::getValue)
                          .collect(Collectors.joining(" ")))
              .containsExactly(
                  "Org create success memory",
                  "Org create conflict memory",
                  "Org load not_found memory",
                  "Org update invalid memory",
                  "Org delete stale memory");
          assertThat(seen)
              .allMatch(
                  call -> call.getName().equals("stardao.operation") && call.getError() == null);
        });
  }

  @Test
  void eachRunOfATransactionEndsInACommitOrAnAbort() {
    runner.run(
        context -> {
          MemoryOrgs orgs = context.getBean(MemoryOrgs.class);
          long id = orgs.create(Org.acme().build()).id();
          AtomicInteger runs = new AtomicInteger();
          Transactions.run(
              () -> {
                orgs.update(id, Org.patch("{name:'Ours'}"));
                if (runs.incrementAndGet() == 1) {
                  Transactions.outside(() -> orgs.updateAndLoad(id, Org.patch("{name:'Theirs'}")));
                }
              });
          assertThatThrownBy(() -> Transactions.run(() -> orgs.load(1L)))
              .isInstanceOf(DataNotFoundException.class);

          assertThat(seen)
              .map(
                  call ->
                      call.getLowCardinalityKeyValue("operation").getValue()
                          + " "
                          + call.getLowCardinalityKeyValue("outcome").getValue())
              .filteredOn(call -> call.startsWith("transaction."))
              .containsExactly(
                  "transaction.commit conflict",
                  "transaction.retry success",
                  "transaction.commit success",
                  "transaction.abort not_found");
        });
  }

  @Test
  void failureIsMarkedWithoutItsMessageOrCause() {
    DataException failure = new DataException("row 424242", new IOException("row 424242"));
    Supplier<Object> failing =
        () -> {
          throw failure;
        };

    assertThatThrownBy(
            () -> new MicrometerObserver(registry).observe("memory", Org.class, "load", failing))
        .isSameAs(failure);
    assertThat(seen.get(0).getError()).hasNoCause().hasMessageNotContaining("424242");
    assertThat(registry.getCurrentObservation()).isNull();
  }

  @Test
  void observationsCanBeSwitchedOffByName() {
    registry
        .observationConfig()
        .observationPredicate((name, context) -> !name.startsWith("stardao"));

    runner.run(context -> assertThat(context.getBean(MemoryOrgs.class).loadOpt(1L)).isEmpty());
    assertThat(seen).isEmpty();
  }

  @Test
  void ownObserverReplacesOurs() {
    List<String> operations = new ArrayList<>();
    DaoObserver own =
        new DaoObserver() {
          @Override
          public <T> T observe(String store, Class<?> model, String operation, Supplier<T> call) {
            operations.add(operation);
            return call.get();
          }
        };

    runner
        .withBean(DaoObserver.class, () -> own)
        .run(context -> context.getBean(MemoryOrgs.class).loadOpt(1L));
    assertThat(operations).containsExactly("loadOpt");
    assertThat(seen).isEmpty();
  }

  @Test
  void withoutARegistryOrMicrometerNothingObserves() {
    for (ApplicationContextRunner each :
        List.of(unobserved, runner.withClassLoader(new FilteredClassLoader("io.micrometer")))) {
      each.run(context -> assertThat(context.getBean(DaoContext.class).getObserver()).isEmpty());
    }
  }
}
