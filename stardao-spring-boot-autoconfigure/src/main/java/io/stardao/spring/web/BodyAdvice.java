package io.stardao.spring.web;

import io.stardao.exception.DataValidationException;
import io.stardao.exception.StaleVersionException;
import io.stardao.model.internal.FieldPath;
import io.stardao.spring.internal.StardaoProperties;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import io.stardao.update.internal.Jackson3Binding;
import io.stardao.update.internal.Messages;
import io.stardao.update.internal.ReadLimits;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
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
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** Bounds and decodes the bodies that are ours, and puts {@code If-Match} into an update. */
@ControllerAdvice
@Order(Ordered.LOWEST_PRECEDENCE)
final class BodyAdvice extends RequestBodyAdviceAdapter {
  private final Map<MethodParameter, BodyKind> kinds = new ConcurrentHashMap<>();
  private final JsonMapper mapper;
  private final ReadLimits limits;
  private final int maxBytes;
  private final boolean appliesIfMatch;

  BodyAdvice(StardaoProperties properties, JsonMapper mapper) {
    this.mapper = mapper;
    this.limits = properties.update().toSettings().limits();
    this.maxBytes = Math.toIntExact(properties.web().maxBodySize().toBytes());
    this.appliesIfMatch = properties.web().etag();
  }

  @Override
  public boolean supports(
      MethodParameter parameter, Type type, Class<? extends HttpMessageConverter<?>> converter) {
    return kindOf(parameter) != BodyKind.OTHER;
  }

  @Override
  public HttpInputMessage beforeBodyRead(
      HttpInputMessage message,
      MethodParameter parameter,
      Type type,
      Class<? extends HttpMessageConverter<?>> converter)
      throws IOException {
    BufferedBody body = BufferedBody.read(message, maxBytes);
    if (!body.isJson()) {
      return body;
    }
    BufferedBody json = body.toUtf8();
    if (kindOf(parameter).isBulk()
        || !mapper.isEnabled(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)) {
      scan(json);
    }
    return json;
  }

  @Override
  public Object afterBodyRead(
      Object body,
      HttpInputMessage message,
      MethodParameter parameter,
      Type type,
      Class<? extends HttpMessageConverter<?>> converter) {
    if (body instanceof List<?> list
        && BodyKind.bodyType(parameter).asCollection().resolveGeneric(0) == Update.class
        && list.contains(null)) {
      throw new DataValidationException(
          FieldPath.element("", list.indexOf(null)), Messages.REQUIRED);
    }
    if (!appliesIfMatch || kindOf(parameter).isCreate()) {
      return body;
    }
    // Not from the message, which may be one part of a multipart request.
    ExpectedVersion expected =
        ExpectedVersionResolver.ifMatchOf(
            new ServletWebRequest(
                ((ServletRequestAttributes) RequestContextHolder.currentRequestAttributes())
                    .getRequest()));
    if (!expected.isPresent()) {
      return body;
    }
    if (body instanceof Update<?> update) {
      return update.expecting(expected);
    }
    if (body != null && !takesExpectedVersion(parameter)) {
      throw new StaleVersionException(
          "If-Match cannot be checked, because the body is not a single update");
    }
    return body;
  }

  private BodyKind kindOf(MethodParameter parameter) {
    return kinds.computeIfAbsent(parameter, BodyKind::of);
  }

  /** Such a handler applies the header itself. */
  private static boolean takesExpectedVersion(MethodParameter body) {
    Executable handler = body.getExecutable();
    return IntStream.range(0, handler.getParameterCount())
        .mapToObj(index -> MethodParameter.forExecutable(handler, index))
        .anyMatch(ExpectedVersionResolver::isExpectedVersion);
  }

  /**
   * Refuses text after the first value, and too many values. Each update bounds only itself, so a
   * list of a million empty ones would fill the heap.
   */
  private void scan(BufferedBody json) {
    try (JsonParser parser = mapper.createParser(json.getBody())) {
      long values = 0;
      boolean ended = false;
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (ended) {
          throw new StreamReadException(parser, "Text follows the body's value");
        }
        if ((token.isScalarValue() || token.isStructStart()) && values++ > limits.maxValues()) {
          throw limits.tooManyValues();
        }
        ended = parser.streamReadContext().inRoot();
      }
    } catch (JacksonException e) {
      throw Jackson3Binding.malformed(e);
    }
  }
}
