package io.stardao.spring.web;

import io.stardao.spring.StardaoAutoConfiguration;
import io.stardao.spring.internal.DaoBeans;
import io.stardao.spring.internal.StardaoProperties;
import io.stardao.spring.internal.StartupCheck;
import io.stardao.spring.web.internal.check.BodyParameterCheck;
import io.stardao.spring.web.internal.check.WebFluxGuard;
import io.stardao.spring.web.internal.error.WebFluxErrors;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.web.reactive.DispatcherHandler;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.server.WebExceptionHandler;

/**
 * On WebFlux, answers the DAOs' exceptions, and refuses the requests whose guards need Spring MVC.
 */
@AutoConfiguration(after = StardaoAutoConfiguration.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
@ConditionalOnClass(DispatcherHandler.class)
@EnableConfigurationProperties(StardaoProperties.class)
public final class StardaoWebFluxAutoConfiguration {
  @Bean
  WebFluxGuard stardaoWebFluxGuard(StardaoProperties properties) {
    return new WebFluxGuard(properties);
  }

  @Bean
  @ConditionalOnBooleanProperty(name = "spring.stardao.web.enabled", matchIfMissing = true)
  WebExceptionHandler stardaoWebFluxErrors(ApplicationContext messages) {
    return new WebFluxErrors(messages);
  }

  @Bean
  StartupCheck stardaoBodyParameterCheck(
      ObjectProvider<RequestMappingHandlerMapping> mappings,
      ObjectProvider<DaoBeans> daos,
      WebFluxGuard guard) {
    return new BodyParameterCheck(
        () -> mappings.stream().flatMap(mapping -> mapping.getHandlerMethods().values().stream()),
        daos,
        (parameter, models) -> guard.riskOf(parameter));
  }
}
