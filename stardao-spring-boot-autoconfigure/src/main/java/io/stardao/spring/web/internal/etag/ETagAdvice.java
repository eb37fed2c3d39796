package io.stardao.spring.web.internal.etag;

import io.stardao.annotation.StoredLike;
import io.stardao.annotation.Version;
import io.stardao.exception.InvalidModelException;
import io.stardao.http.internal.ReachableTypes;
import io.stardao.message.internal.MessageKey;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.internal.access.ExpectedVersionAccess;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.AnnotatedElement;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.http.server.ServletServerHttpResponse;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/**
 * Gives a response that is one versioned model a strong {@code ETag}, and answers conditional
 * reads. It runs first, before another advice can wrap the model.
 */
@ControllerAdvice
@Order(Ordered.HIGHEST_PRECEDENCE)
public final class ETagAdvice implements ResponseBodyAdvice<Object> {
  /** Spares every other response type a full introspection. A Boolean pins no class loader. */
  private static final ClassValue<Boolean> VERSIONED =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return marksVersion(type);
        }
      };

  @Override
  public boolean supports(
      MethodParameter returnType, Class<? extends HttpMessageConverter<?>> converter) {
    return true;
  }

  @Override
  public @Nullable Object beforeBodyWrite(
      @Nullable Object body,
      MethodParameter returnType,
      MediaType contentType,
      Class<? extends HttpMessageConverter<?>> converter,
      ServerHttpRequest request,
      ServerHttpResponse response) {
    Number version = versionOf(body instanceof Optional<?> optional ? optional.orElse(null) : body);
    if (version == null
        || !(request instanceof ServletServerHttpRequest in)
        || !(response instanceof ServletServerHttpResponse out)) {
      return body;
    }
    HttpServletResponse answer = out.getServletResponse();
    if (answer.getStatus() / 100 != 2
        || answer.containsHeader(HttpHeaders.ETAG)
        || out.getHeaders().getETag() != null) {
      return body;
    }
    String tag = "\"" + version + "\"";
    boolean read =
        request.getMethod().equals(HttpMethod.GET) || request.getMethod().equals(HttpMethod.HEAD);
    if (!read || answer.getStatus() != HttpServletResponse.SC_OK) {
      answer.setHeader(HttpHeaders.ETAG, tag);
      return body;
    }
    ServletWebRequest exchange = new ServletWebRequest(in.getServletRequest(), answer);
    ExpectedVersion expected = ExpectedVersionResolver.ifMatchOf(exchange);
    if (!expected.matches(version.longValue())) {
      throw ExpectedVersionAccess.unmet(expected, MessageKey.IF_MATCH_STALE);
    }
    return exchange.checkNotModified(tag) ? null : body;
  }

  private static @Nullable Number versionOf(@Nullable Object body) {
    if (body == null || !VERSIONED.get(body.getClass())) {
      return null;
    }
    try {
      Shape shape = Shape.ofInstance(body);
      Property version = shape == null ? null : shape.roles().version();
      return version == null ? null : (Number) version.get(body);
    } catch (InvalidModelException noModel) {
      return null;
    }
  }

  private static boolean marksVersion(@Nullable Class<?> type) {
    if (type == null || ReachableTypes.isJdk(type)) {
      return false;
    }
    try {
      // Such a model's version may carry the other mapper's annotation.
      return type.isAnnotationPresent(StoredLike.class)
          || Stream.<AnnotatedElement>concat(
                  Arrays.stream(type.getDeclaredFields()), Arrays.stream(type.getDeclaredMethods()))
              .anyMatch(member -> member.isAnnotationPresent(Version.class))
          || marksVersion(type.getSuperclass())
          || Arrays.stream(type.getInterfaces()).anyMatch(ETagAdvice::marksVersion);
    } catch (LinkageError optionalDependencyMissing) {
      return false;
    }
  }
}
