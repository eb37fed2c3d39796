package io.stardao.spring.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoDatabase;
import io.stardao.exception.DataException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.exception.TableSetupException;
import io.stardao.memory.InMemoryDao;
import io.stardao.spring.Contexts;
import io.stardao.spring.Contexts.DynamoOrgs;
import io.stardao.spring.Contexts.MemoryOrgs;
import io.stardao.spring.OrgDao;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.logging.LogFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.diagnostics.FailureAnalyzer;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.core.io.support.SpringFactoriesLoader;
import org.springframework.core.io.support.SpringFactoriesLoader.ArgumentResolver;
import org.springframework.core.io.support.SpringFactoriesLoader.FailureHandler;

class FailureAnalyzersTest {
  @Test
  void daoWithoutAStore() {
    assertReport(
        Contexts.core().withBean(OrgDao.class),
        "OrgDao needs a MongoDatabase",
        "spring-boot-starter-data-mongodb");
    assertReport(
        Contexts.core().withBean(DynamoOrgs.class),
        "DynamoOrgs needs a DynamoDbClient",
        "spring-cloud-aws-starter-dynamodb");
  }

  record NoDao(MongoDatabase database) {}

  @Test
  void otherMissingBeansKeepBootsReport() {
    assertReport(
        Contexts.core().withBean(NoDao.class),
        "required a bean of type",
        "Consider defining a bean");
  }

  record Keyless(String name) {}

  @Test
  void modelThatCannotBeMapped() {
    assertReport(
        Contexts.core()
            .withBean("dao", Object.class, () -> new InMemoryDao<>(Keyless.class, Keyless.class)),
        "Keyless cannot be mapped",
        "@Id");
  }

  @ParameterizedTest
  @CsvSource({
    "TIMED_OUT, tables.init-timeout",
    "DENIED, CreateTable",
    "CONFLICT, Nothing was dropped",
    "MISSING, tables.init=create"
  })
  void tableSetUpThatFailed(TableSetupException.Reason reason, String action) {
    assertReport(
        failingWith(new TableSetupException(reason, "org", "what was found", null)),
        "Table org is not ready: what was found",
        action);
  }

  @Test
  void storeThatCannotBeReached() {
    assertReport(
        failingWith(new DataUnavailableException(false, new IOException("Connection refused"))),
        "Connection refused",
        "spring.mongodb.uri");
  }

  @Test
  void boot3sUriIsNamedButNotShown() {
    ApplicationContextRunner runner =
        Contexts.mongo()
            .withPropertyValues("spring.data.mongodb.uri=mongodb://ann:hunter2@127.0.0.1:1/shop");

    assertReport(runner, "spring.data.mongodb.uri is set", "Rename it to spring.mongodb.uri");
    runner.run(context -> assertThat(context).getFailure().hasMessageNotContaining("hunter2"));
  }

  private static ApplicationContextRunner failingWith(DataException failure) {
    return Contexts.core()
        .withBean(
            MemoryOrgs.class,
            () ->
                new MemoryOrgs() {
                  @Override
                  public void initTable() {
                    throw failure;
                  }
                });
  }

  /** Asks every registered analyzer in Boot's order, as a failed start does. */
  private static void assertReport(
      ApplicationContextRunner runner, String description, String action) {
    List<ConfigurableApplicationContext> started = new ArrayList<>();
    runner
        .withInitializer(started::add)
        .run(
            context -> {
              ArgumentResolver arguments =
                  ArgumentResolver.of(BeanFactory.class, started.get(0).getBeanFactory())
                      .and(Environment.class, started.get(0).getEnvironment());
              FailureAnalysis report =
                  SpringFactoriesLoader.forDefaultResourceLocation()
                      .load(
                          FailureAnalyzer.class,
                          arguments,
                          FailureHandler.logging(LogFactory.getLog(FailureAnalyzersTest.class)))
                      .stream()
                      .map(analyzer -> analyzer.analyze(context.getStartupFailure()))
                      .filter(Objects::nonNull)
                      .findFirst()
                      .orElseThrow();
              assertThat(report.getDescription()).contains(description);
              assertThat(report.getAction()).contains(action);
            });
  }
}
