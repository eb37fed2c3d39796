package io.stardao.spring.mongodb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.client.MongoDatabase;
import io.stardao.annotation.Id;
import io.stardao.annotation.Version;
import io.stardao.exception.DataConflictException;
import io.stardao.model.FieldRef;
import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.spring.Contexts;
import io.stardao.testing.RealMongo;
import io.stardao.testing.TestMongo;
import io.stardao.transaction.Transactions;
import io.stardao.update.Update;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.bson.Document;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.data.mongodb.MongoDatabaseFactory;
import org.springframework.data.mongodb.MongoTransactionManager;
import org.springframework.data.mongodb.core.MongoTemplate;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;

/** {@link Transactions} and Spring's {@code @Transactional}, one inside the other. */
class JoinedTransactionsTest {
  record Counter(@Id String id, long count, @Version long version) {}

  private static final FieldRef<Counter, Long> COUNT =
      FieldRef.of(Counter.class, "count", Long.class);

  static class Counters extends AbstractMongoDao<Counter, Counter, String, String> {
    Counters(MongoDatabase database) {
      super(Counter.class, Counter.class, database.getCollection("counters" + UUID.randomUUID()));
    }
  }

  static class Service {
    @Transactional
    public void inSpring(Runnable work) {
      work.run();
    }
  }

  @Configuration(proxyBeanMethods = false)
  @EnableTransactionManagement
  @Import({Counters.class, Service.class})
  static class Application {
    @Bean
    MongoTransactionManager transactionManager(MongoDatabaseFactory factory) {
      return new MongoTransactionManager(factory);
    }
  }

  private final String log = "log" + UUID.randomUUID();
  private final List<String> events = new ArrayList<>();
  private Counters counters;
  private Service service;
  private MongoTemplate template;

  private void run(ApplicationContextRunner runner, Runnable test) {
    runner
        .withUserConfiguration(Application.class)
        .run(
            context -> {
              counters = context.getBean(Counters.class);
              service = context.getBean(Service.class);
              template = context.getBean(MongoTemplate.class);
              counters.createAll(List.of(new Counter("a", 0, 0), new Counter("b", 0, 0)));
              test.run();
            });
  }

  private void onMongoDb(Runnable test) {
    run(
        Contexts.mongo()
            .withPropertyValues(
                "spring.stardao.mongodb.embedded.enabled=false",
                "spring.mongodb.uri=" + TestMongo.uri(),
                "spring.mongodb.database=" + TestMongo.database().getName()),
        test);
  }

  private void countBoth() {
    events.add("run");
    counters.update("a", Update.increment(COUNT, 1));
    counters.update("b", Update.increment(COUNT, 1));
    Transactions.afterCommit(() -> events.add("committed"));
  }

  private void logAndCount() {
    template.insert(new Document(), log);
    Transactions.run(this::countBoth);
  }

  private List<Long> stored() {
    return List.of(
        counters.load("a").count(),
        counters.load("b").count(),
        template.getCollection(log).countDocuments());
  }

  @Test
  @RealMongo
  void bothCommitTogetherAndOnlyThenIsAfterCommitRun() {
    onMongoDb(
        () -> {
          service.inSpring(
              () -> {
                logAndCount();
                events.add("returning");
              });

          assertThat(stored()).containsExactly(1L, 1L, 1L);
          assertThat(events).containsExactly("run", "returning", "committed");
        });
  }

  @Test
  @RealMongo
  void aLaterFailureTakesBackBoth() {
    onMongoDb(
        () -> {
          assertThatThrownBy(
                  () ->
                      service.inSpring(
                          () -> {
                            logAndCount();
                            throw new UnsupportedOperationException("later");
                          }))
              .hasMessage("later");

          assertThat(stored()).containsExactly(0L, 0L, 0L);
          assertThat(events).containsExactly("run");
        });
  }

  @Test
  @RealMongo
  void aFailedCommitRunsOnceAndRollsBackSpringsEvenIfItIsCaught() {
    Runnable overtaken =
        () -> {
          countBoth();
          CompletableFuture.runAsync(() -> counters.update("b", Update.increment(COUNT, 10)))
              .join();
        };
    onMongoDb(
        () -> {
          assertThatExceptionOfType(UnexpectedRollbackException.class)
              .isThrownBy(
                  () ->
                      service.inSpring(
                          () -> {
                            template.insert(new Document(), log);
                            assertThatExceptionOfType(DataConflictException.class)
                                .isThrownBy(() -> Transactions.run(overtaken));
                          }));

          assertThat(stored()).containsExactly(0L, 10L, 0L);
          assertThat(events).containsExactly("run");
        });
  }

  @Test
  @RealMongo
  void aWriteInASpringTransactionThatBeganInsideOursIsRefused() {
    onMongoDb(
        () -> {
          assertThatIllegalStateException()
              .isThrownBy(() -> Transactions.run(() -> service.inSpring(this::countBoth)))
              .withMessageContaining("Begin the Spring transaction first");

          assertThat(stored()).containsExactly(0L, 0L, 0L);
        });
  }

  @Test
  void theEmbeddedServerCommitsOursAndRefusesSpringsWithTheRemedy() {
    run(
        Contexts.mongo(),
        () -> {
          Transactions.run(this::countBoth);

          assertThatThrownBy(() -> service.inSpring(this::countBoth))
              .hasStackTraceContaining("Transactions.run");
          assertThat(stored()).containsExactly(1L, 1L, 0L);
        });
  }
}
