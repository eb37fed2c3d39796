package io.stardao.spring.actuate;

import io.stardao.spring.StardaoAutoConfiguration;
import io.stardao.spring.internal.DaoBeans;
import io.stardao.spring.internal.StardaoProperties;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.health.autoconfigure.contributor.ConditionalOnEnabledHealthIndicator;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/** Adds the health indicator {@code dynamodb}. MongoDB has Boot's own. */
@AutoConfiguration(
    after = StardaoAutoConfiguration.class,
    afterName = "io.awspring.cloud.autoconfigure.dynamodb.DynamoDbAutoConfiguration")
@ConditionalOnClass({DynamoDbClient.class, ConditionalOnEnabledHealthIndicator.class})
@ConditionalOnBean({DynamoDbClient.class, DaoBeans.class})
public final class StardaoDynamoHealthAutoConfiguration {
  @Bean
  @ConditionalOnEnabledHealthIndicator("dynamodb")
  @ConditionalOnMissingBean(
      name = {"dynamodbHealthIndicator", "dynamoDbHealthIndicator", "dynamodbHealthContributor"})
  HealthIndicator dynamodbHealthIndicator(DaoBeans daos, StardaoProperties properties) {
    return new DynamoHealthIndicator(daos, properties.dynamodb().healthTimeout());
  }
}
