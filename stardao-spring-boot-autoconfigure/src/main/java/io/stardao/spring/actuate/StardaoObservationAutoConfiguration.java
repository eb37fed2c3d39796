package io.stardao.spring.actuate;

import io.micrometer.observation.ObservationRegistry;
import io.stardao.dao.DaoObserver;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.context.annotation.Bean;

/** Observes every DAO call when the application has an {@link ObservationRegistry}. */
@AutoConfiguration(
    afterName =
        "org.springframework.boot.micrometer.observation.autoconfigure.ObservationAutoConfiguration")
@ConditionalOnClass(ObservationRegistry.class)
@ConditionalOnSingleCandidate(ObservationRegistry.class)
public final class StardaoObservationAutoConfiguration {
  @Bean
  @ConditionalOnMissingBean
  DaoObserver stardaoObserver(ObservationRegistry registry) {
    return new MicrometerObserver(registry);
  }
}
