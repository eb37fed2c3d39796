package io.stardao.spring.web.internal.body;

import io.stardao.http.internal.BodyChecks;
import io.stardao.spring.web.internal.BodyParameters;
import io.stardao.spring.web.internal.etag.ExpectedVersionResolver;
import io.stardao.update.ExpectedVersion;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdviceAdapter;

/**
 * Guards the bodies of annotated handlers. It comes last, so that it sees a body that another
 * advice has decoded.
 */
@ControllerAdvice
@Order(Ordered.LOWEST_PRECEDENCE)
public final class BodyAdvice extends RequestBodyAdviceAdapter {
  private final Map<MethodParameter, Optional<Type>> guarded = new ConcurrentHashMap<>();
  private final Map<Class<?>, BodyMapper> mappers = new ConcurrentHashMap<>();
  private final BodyGuard guard;

  public BodyAdvice(BodyGuard guard) {
    this.guard = guard;
  }

  /** An advice is told only the class of the converter that reads. */
  void register(List<HttpMessageConverter<?>> converters) {
    guard.ensureJackson(converters);
    converters.forEach(
        converter -> mappers.putIfAbsent(converter.getClass(), guard.mapperOf(converter)));
  }

  @Override
  public boolean supports(
      MethodParameter parameter, Type type, Class<? extends HttpMessageConverter<?>> converter) {
    return typeOf(parameter).isPresent();
  }

  @Override
  public HttpInputMessage beforeBodyRead(
      HttpInputMessage message,
      MethodParameter parameter,
      Type type,
      Class<? extends HttpMessageConverter<?>> converter)
      throws IOException {
    return guard.beforeRead(message, typeOf(parameter).orElseThrow(), mapperOf(converter));
  }

  @Override
  public Object afterBodyRead(
      Object body,
      HttpInputMessage message,
      MethodParameter parameter,
      Type type,
      Class<? extends HttpMessageConverter<?>> converter) {
    // A body of null is absent, which the parameter may allow.
    if (body == null || BodyParameters.isValidCreate(parameter)) {
      return body;
    }
    Type read = typeOf(parameter).orElseThrow();
    BodyChecks.requireChanges(body, read, mapperOf(converter).names());
    // Not from the message, which may be one part of a multipart request.
    ExpectedVersion expected =
        ExpectedVersionResolver.ifMatchOf(
            new ServletWebRequest(
                ((ServletRequestAttributes) RequestContextHolder.currentRequestAttributes())
                    .getRequest()));
    return guard.withIfMatch(
        body,
        read,
        expected,
        expected.isPresent()
            && BodyParameters.beside(parameter).anyMatch(BodyParameters::isExpectedVersion));
  }

  BodyMapper mapperOf(Class<?> converter) {
    return mappers.getOrDefault(converter, guard.mapperOf(null));
  }

  private Optional<Type> typeOf(MethodParameter parameter) {
    return guarded.computeIfAbsent(
        parameter,
        key -> Optional.of(key).filter(BodyParameters::isGuarded).map(BodyParameters::bodyType));
  }
}
