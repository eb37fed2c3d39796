package io.stardao.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.awspring.cloud.autoconfigure.core.AwsAutoConfiguration;
import io.awspring.cloud.autoconfigure.core.CredentialsProviderAutoConfiguration;
import io.awspring.cloud.autoconfigure.core.RegionProviderAutoConfiguration;
import io.awspring.cloud.autoconfigure.dynamodb.DynamoDbAutoConfiguration;
import io.stardao.dynamodb.AbstractDynamoDao;
import io.stardao.memory.InMemoryDao;
import io.stardao.spring.mongodb.StardaoMongoAutoConfiguration;
import io.stardao.spring.mongodb.StardaoMongoConnectionAutoConfiguration;
import io.stardao.spring.mongodb.StardaoSpringDataAutoConfiguration;
import io.stardao.testing.Org;
import io.stardao.testing.PartialOrg;
import java.util.ArrayList;
import java.util.List;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.data.mongodb.autoconfigure.DataMongoAutoConfiguration;
import org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration;
import org.springframework.boot.mongodb.autoconfigure.MongoAutoConfiguration;
import org.springframework.boot.test.context.runner.AbstractApplicationContextRunner;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/**
 * Application contexts for the auto-configuration's tests. None can fall back to a default address.
 */
public final class Contexts {
  public static final String EMBEDDED = "spring.stardao.mongodb.embedded.enabled=true";

  private Contexts() {}

  /** Returns a context with no store. */
  public static ApplicationContextRunner core() {
    return new ApplicationContextRunner()
        .withConfiguration(
            AutoConfigurations.of(
                JacksonAutoConfiguration.class,
                StardaoAutoConfiguration.class,
                StardaoJacksonAutoConfiguration.class));
  }

  /** Returns a context on the embedded server, unless the test configures a connection. */
  public static ApplicationContextRunner mongo() {
    return core()
        .withPropertyValues(EMBEDDED)
        .withConfiguration(
            AutoConfigurations.of(
                MongoAutoConfiguration.class,
                DataMongoAutoConfiguration.class,
                StardaoMongoAutoConfiguration.class,
                StardaoSpringDataAutoConfiguration.class,
                StardaoMongoConnectionAutoConfiguration.class));
  }

  /** Adds Spring Cloud AWS's client, for a server on this machine. */
  public static ApplicationContextRunner withDynamo(ApplicationContextRunner runner, int port) {
    return runner
        .withConfiguration(
            AutoConfigurations.of(
                AwsAutoConfiguration.class,
                CredentialsProviderAutoConfiguration.class,
                RegionProviderAutoConfiguration.class,
                DynamoDbAutoConfiguration.class))
        .withPropertyValues(
            "spring.cloud.aws.region.static=us-east-1",
            "spring.cloud.aws.credentials.access-key=test",
            "spring.cloud.aws.credentials.secret-key=test",
            "spring.cloud.aws.dynamodb.endpoint=http://127.0.0.1:" + port);
  }

  /** Returns the risks that stop the start under {@code checks=fail}. */
  public static List<String> risks(AbstractApplicationContextRunner<?, ?, ?> runner) {
    List<String> risks = new ArrayList<>();
    runner
        .withPropertyValues("spring.stardao.checks=fail")
        .run(
            context -> {
              Throwable failure = context.getStartupFailure();
              if (failure != null) {
                assertThat(failure).hasMessageStartingWith("Stardao's start-up checks");
                failure
                    .getMessage()
                    .lines()
                    .filter(line -> line.startsWith("- "))
                    .forEach(risks::add);
              }
            });
    return risks;
  }

  public static class MemoryOrgs extends InMemoryDao<Org, PartialOrg, Long, String> {
    public MemoryOrgs() {
      super(Org.class, PartialOrg.class);
    }
  }

  public static class DynamoOrgs extends AbstractDynamoDao<Org, PartialOrg, Long, String> {
    public DynamoOrgs(DynamoDbClient client) {
      super(Org.class, PartialOrg.class, client, "org");
    }
  }
}
