package io.stardao.demo;

import io.awspring.cloud.autoconfigure.dynamodb.DynamoDbClientCustomizer;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.springframework.boot.mongodb.autoconfigure.MongoClientSettingsBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;

/** Neither driver has a time-out by default, so a stalled server would hang every request. */
@Configuration(proxyBeanMethods = false)
class Timeouts {
  private static final Duration LIMIT = Duration.ofSeconds(10);

  // docs:start timeouts
  /** Runs before the URI is applied, so that a {@code timeoutMS} there wins. */
  @Bean
  @Order(Ordered.HIGHEST_PRECEDENCE)
  MongoClientSettingsBuilderCustomizer mongoTimeout() {
    return settings -> settings.timeout(LIMIT.toMillis(), TimeUnit.MILLISECONDS);
  }

  @Bean
  DynamoDbClientCustomizer dynamoTimeout() {
    return client ->
        client.overrideConfiguration(
            client.overrideConfiguration().toBuilder().apiCallTimeout(LIMIT).build());
  }
  // docs:end timeouts
}
