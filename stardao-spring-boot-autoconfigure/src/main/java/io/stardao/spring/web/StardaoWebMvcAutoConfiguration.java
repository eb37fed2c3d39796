package io.stardao.spring.web;

import io.stardao.spring.StardaoAutoConfiguration;
import io.stardao.spring.internal.DaoBeans;
import io.stardao.spring.internal.StardaoProperties;
import io.stardao.spring.internal.StartupCheck;
import io.stardao.spring.internal.StartupWarning;
import io.stardao.spring.web.internal.BodyParameters;
import io.stardao.spring.web.internal.body.ArgumentResolverInstaller;
import io.stardao.spring.web.internal.body.BodyAdvice;
import io.stardao.spring.web.internal.body.BodyGuard;
import io.stardao.spring.web.internal.body.RouteInterceptor;
import io.stardao.spring.web.internal.body.ValidCreateAdvice;
import io.stardao.spring.web.internal.body.ValidCreates;
import io.stardao.spring.web.internal.check.BodyParameterCheck;
import io.stardao.spring.web.internal.check.CatchAlls;
import io.stardao.spring.web.internal.etag.ETagAdvice;
import io.stardao.validation.ModelValidator;
import java.util.stream.Stream;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.handler.MappedInterceptor;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import tools.jackson.databind.json.JsonMapper;

/**
 * Reads {@code Update}, {@code Create} and {@code @ValidCreate} bodies, handles versions, and
 * answers failures.
 */
@AutoConfiguration(after = StardaoAutoConfiguration.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnClass(DispatcherServlet.class)
@EnableConfigurationProperties(StardaoProperties.class)
public final class StardaoWebMvcAutoConfiguration {

  // Not switched off with the advice: an annotation that asks for a check must never do nothing.
  @Bean
  static ArgumentResolverInstaller stardaoArgumentResolverInstaller() {
    return new ArgumentResolverInstaller();
  }

  @Bean
  BodyGuard stardaoBodyGuard(StardaoProperties properties, ObjectProvider<JsonMapper> mapper) {
    return new BodyGuard(properties, mapper.getIfUnique(JsonMapper::shared));
  }

  @Bean
  BodyAdvice stardaoBodyAdvice(BodyGuard guard) {
    return new BodyAdvice(guard);
  }

  @Bean
  ValidCreateAdvice stardaoValidCreateAdvice() {
    return new ValidCreateAdvice();
  }

  @Bean
  MappedInterceptor stardaoRouteInterceptor(BodyGuard guard) {
    return new MappedInterceptor(null, new RouteInterceptor(guard));
  }

  @Bean
  @ConditionalOnMissingBean
  @ConditionalOnBooleanProperty(name = "spring.stardao.web.enabled", matchIfMissing = true)
  StardaoExceptionHandler stardaoExceptionHandler() {
    return new StardaoExceptionHandler();
  }

  @Bean
  @ConditionalOnBean(StardaoExceptionHandler.class)
  @ConditionalOnBooleanProperty("spring.stardao.web.errors-first")
  ErrorsFirstResolver stardaoErrorsFirstResolver(
      StardaoExceptionHandler ours,
      @Qualifier("handlerExceptionResolver") HandlerExceptionResolver spring) {
    return new ErrorsFirstResolver(ours, (HandlerExceptionResolverComposite) spring);
  }

  @Bean
  @ConditionalOnBean(StardaoExceptionHandler.class)
  @ConditionalOnMissingBean(ErrorsFirstResolver.class)
  StartupCheck stardaoCatchAllCheck(ApplicationContext context) {
    return () -> CatchAlls.risks(handlersOf(context), context);
  }

  @Bean
  StartupCheck stardaoBodyParameterCheck(
      ApplicationContext context, ObjectProvider<DaoBeans> daos) {
    return new BodyParameterCheck(
        () -> handlersOf(context),
        daos,
        (parameter, models) ->
            BodyParameters.isValidCreate(parameter)
                ? ValidCreates.riskOf(
                    parameter, models, () -> context.getBean(ModelValidator.class))
                : null);
  }

  @Bean
  @ConditionalOnBooleanProperty(name = "spring.stardao.web.etag", matchIfMissing = true)
  ETagAdvice stardaoETagAdvice() {
    return new ETagAdvice();
  }

  @Bean
  @ConditionalOnClass(
      name = "org.springframework.boot.webflux.autoconfigure.WebFluxAutoConfiguration")
  StartupWarning stardaoWebFluxWarning(Environment environment) {
    return () ->
        environment.containsProperty("spring.main.web-application-type")
            ? Stream.empty()
            : Stream.of(
                new StartupCheck.Risk(
                    "The application",
                    "has WebFlux's starter, but Stardao's starter brings Spring MVC, so it runs on a servlet container and its reactive routes answer 404",
                    "Set spring.main.web-application-type=reactive, or set it to servlet if that is what you want"));
  }

  private static Stream<HandlerMethod> handlersOf(ApplicationContext context) {
    return context.getBeanProvider(RequestMappingHandlerMapping.class).stream()
        .flatMap(mapping -> mapping.getHandlerMethods().values().stream());
  }
}
