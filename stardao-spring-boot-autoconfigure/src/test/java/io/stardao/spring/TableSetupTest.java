package io.stardao.spring;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoDatabase;
import io.stardao.exception.TableSetupException;
import io.stardao.spring.Contexts.MemoryOrgs;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.springframework.boot.LazyInitializationBeanFactoryPostProcessor;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;

class TableSetupTest {
  private final ApplicationContextRunner runner = Contexts.mongo().withBean(OrgDao.class);

  @Test
  void tablesAreReadyEvenWhenBeansAreLazy() {
    runner
        .withInitializer(
            context ->
                context.addBeanFactoryPostProcessor(
                    new LazyInitializationBeanFactoryPostProcessor()))
        .run(context -> assertThat(indexes(context)).contains("slug_1"));
  }

  @Test
  void noneLeavesTheStoreAlone() {
    runner
        .withPropertyValues("spring.stardao.tables.init=none")
        .run(context -> assertThat(indexes(context)).isEmpty());
  }

  @Test
  void verifyFailsOnAMissingTable() {
    runner
        .withPropertyValues("spring.stardao.tables.init=verify")
        .run(
            context ->
                assertThat(context)
                    .getFailure()
                    .isInstanceOf(TableSetupException.class)
                    .hasMessageContaining("does not exist"));
  }

  @Test
  void twentyTablesAreSetUpAtOnce() {
    CountDownLatch all = new CountDownLatch(20);
    ApplicationContextRunner many = Contexts.core();
    for (int i = 0; i < 20; i++) {
      many = many.withBean("dao" + i, Waiting.class, () -> new Waiting(all));
    }
    many.run(
        context -> {
          assertThat(context).hasNotFailed();
          assertThat(all.getCount()).isZero();
        });
  }

  /** Finishes only once every other one has begun. */
  static class Waiting extends MemoryOrgs {
    private final CountDownLatch all;

    Waiting(CountDownLatch all) {
      this.all = all;
    }

    @Override
    public void initTable() {
      all.countDown();
      org.awaitility.Awaitility.await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> all.getCount() == 0);
    }
  }

  private static List<String> indexes(ApplicationContext context) {
    return context
        .getBean(MongoDatabase.class)
        .getCollection("secret_table")
        .listIndexes()
        .map(index -> index.getString("name"))
        .into(new ArrayList<>());
  }
}
