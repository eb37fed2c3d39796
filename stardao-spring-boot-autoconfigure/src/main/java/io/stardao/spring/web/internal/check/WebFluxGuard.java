package io.stardao.spring.web.internal.check;

import static java.util.Objects.requireNonNull;

import io.stardao.http.internal.BodyContents;
import io.stardao.model.internal.Lazy;
import io.stardao.spring.internal.StardaoProperties;
import io.stardao.spring.internal.StartupCheck.Risk;
import io.stardao.spring.web.internal.BodyParameters;
import io.stardao.spring.web.internal.body.BodyMapper;
import io.stardao.spring.web.internal.body.Jackson2BodyMapper;
import io.stardao.spring.web.internal.body.ValidCreates;
import io.stardao.spring.web.internal.etag.IfMatchReader;
import io.stardao.update.Update;
import io.stardao.update.internal.ReadLimits;
import io.stardao.update.internal.access.ExpectedVersionAccess;
import io.stardao.update.internal.access.UpdateAccess;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.reactive.result.method.SyncHandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.ArgumentResolverConfigurer;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/**
 * Refuses what WebFlux would let through unchecked: a {@code @ValidCreate} body, and an {@code
 * If-Match} that nothing applies.
 */
@ControllerAdvice
public final class WebFluxGuard implements WebFluxConfigurer {
  private final StardaoProperties properties;

  public WebFluxGuard(StardaoProperties properties) {
    this.properties = properties;
  }

  public @Nullable Risk riskOf(MethodParameter parameter) {
    if (BodyParameters.isValidCreate(parameter)) {
      return ValidCreates.refused(
          parameter,
          "on WebFlux, where it cannot work",
          "Take Create<P> and call createFrom; @ValidCreate needs Spring MVC");
    }
    boolean ignoresIfMatch =
        properties.web().etag()
            && BodyParameters.takesBody(parameter)
            && BodyContents.UPDATES.areIn(BodyParameters.bodyType(parameter))
            && !isOneUpdate(ResolvableType.forType(BodyParameters.bodyType(parameter)))
            && !IfMatchReader.handlerTakesHeader(parameter);
    return ignoresIfMatch
        ? BodyParameters.risk(
            parameter,
            "holds several updates, which cannot be given If-Match, so requests with that header are refused",
            "Take an ExpectedVersion parameter and pass it to expecting")
        : null;
  }

  /** WebFlux has no interceptors, but calls this before each annotated handler. */
  @ModelAttribute
  void refuseUnguarded(ServerWebExchange exchange) {
    if (exchange.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE)
        instanceof HandlerMethod handler) {
      for (MethodParameter parameter : handler.getMethodParameters()) {
        if (BodyParameters.isValidCreate(parameter)) {
          throw requireNonNull(riskOf(parameter)).toFailure();
        }
      }
    }
  }

  /** Without it, WebFlux would bind the parameter from the query, as a form. */
  @Override
  public void configureArgumentResolvers(ArgumentResolverConfigurer resolvers) {
    resolvers.addCustomResolver(
        new SyncHandlerMethodArgumentResolver() {
          @Override
          public boolean supportsParameter(MethodParameter parameter) {
            return BodyParameters.isExpectedVersion(parameter);
          }

          @Override
          public Object resolveArgumentValue(
              MethodParameter parameter, BindingContext bindings, ServerWebExchange exchange) {
            return BodyParameters.argumentFor(
                parameter,
                ExpectedVersionAccess.ofHeaders(exchange.getRequest().getHeaders()::get));
          }
        });
  }

  @Override
  public void configureHttpMessageCodecs(ServerCodecConfigurer codecs) {
    if (properties.web().etag()) {
      codecs.customCodecs().register(new IfMatchReader(new Lazy<>(codecs::getReaders)));
    }
    if (BodyMapper.HAS_JACKSON_2) {
      ReadLimits limits = UpdateAccess.limitsOf(properties.update().toSettings());
      codecs
          .defaultCodecs()
          .configureDefaultCodec(codec -> Jackson2BodyMapper.prepareCodec(codec, limits));
    }
  }

  private static boolean isOneUpdate(ResolvableType body) {
    return (body.toClass() == Mono.class ? body.getGeneric(0) : body).toClass() == Update.class;
  }
}
