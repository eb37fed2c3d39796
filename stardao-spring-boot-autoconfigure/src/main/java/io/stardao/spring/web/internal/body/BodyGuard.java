package io.stardao.spring.web.internal.body;

import static java.util.Objects.requireNonNullElse;

import io.stardao.exception.DataValidationException;
import io.stardao.exception.StaleVersionException;
import io.stardao.http.internal.BodyChecks;
import io.stardao.http.internal.BodyContents;
import io.stardao.http.internal.CreateAttempt;
import io.stardao.http.internal.ReachableTypes;
import io.stardao.http.internal.RootNames;
import io.stardao.http.internal.ValidCreateBody;
import io.stardao.message.internal.MessageKey;
import io.stardao.spring.internal.StardaoProperties;
import io.stardao.spring.web.internal.MediaTypes;
import io.stardao.update.Create;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import io.stardao.update.internal.Messages;
import io.stardao.update.internal.ReadLimits;
import io.stardao.update.internal.access.UpdateAccess;
import io.stardao.update.internal.json.BodyReader;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.http.converter.json.AbstractJsonHttpMessageConverter;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import tools.jackson.databind.json.JsonMapper;

/**
 * What happens around a converter's reading of a body that holds updates or creates, for annotated
 * and for functional handlers alike.
 */
public final class BodyGuard {
  private final Map<HttpMessageConverter<?>, BodyMapper> mappers = new ConcurrentHashMap<>();
  private final Jackson3BodyMapper applicationMapper;
  private final ReadLimits limits;
  private final int maxBytes;
  private final boolean appliesIfMatch;

  public BodyGuard(StardaoProperties properties, JsonMapper mapper) {
    this.applicationMapper = new Jackson3BodyMapper(mapper);
    this.limits = UpdateAccess.limitsOf(properties.update().toSettings());
    this.maxBytes = Math.toIntExact(properties.web().maxBodySize().toBytes());
    this.appliesIfMatch = properties.web().etag();
  }

  /**
   * Returns the converter's mapper, or the application's if it shows none. One of Jackson 2 gets
   * our module.
   */
  BodyMapper mapperOf(@Nullable HttpMessageConverter<?> converter) {
    return converter == null
        ? applicationMapper
        : mappers.computeIfAbsent(converter, this::findMapper);
  }

  private BodyMapper findMapper(HttpMessageConverter<?> converter) {
    if (converter instanceof JacksonJsonHttpMessageConverter jackson3) {
      return new Jackson3BodyMapper(jackson3.getMapper());
    }
    return requireNonNullElse(
        BodyMapper.HAS_JACKSON_2 ? Jackson2BodyMapper.of(converter, limits) : null,
        applicationMapper);
  }

  /**
   * Only Jackson can read our bodies. Where the application reads JSON with Gson or JSON-B, this
   * puts a converter for those bodies alone before theirs.
   */
  void ensureJackson(List<HttpMessageConverter<?>> converters) {
    HttpMessageConverter<?> reader =
        BodyConverters.readerOf(
            converters, ResolvableType.forClass(Create.class), MediaType.APPLICATION_JSON);
    if (reader instanceof AbstractJsonHttpMessageConverter) {
      converters.add(converters.indexOf(reader), new ChangesConverter(applicationMapper.mapper()));
    }
  }

  /** Bounds and decodes a body that is about to be read as {@code type}. */
  HttpInputMessage beforeRead(HttpInputMessage message, Type type, BodyMapper mapper)
      throws IOException {
    MediaTypes.refuseJsonPatch(message.getHeaders());
    BufferedBody body = BufferedBody.read(message, maxBytes);
    if (!BufferedBody.isJson(body)) {
      return body;
    }
    BufferedBody json = body.toUtf8();
    // Each update bounds only itself, so a list of a million empty ones would fill the heap.
    if ((!isSingle(type) || !mapper.refusesTrailingText())
        && mapper.countValues(json.getBody()) > limits.maxValues()) {
      throw limits.tooManyValues();
    }
    if (isSingle(type) && mapper.unwrapsRoot()) {
      ResolvableType single = ResolvableType.forType(type);
      return json.withText(
          RootNames.rename(
              json.text(), single.toClass(), single.getGeneric(0).toClass(), mapper::rootNameOf));
    }
    return json;
  }

  /**
   * Puts {@code If-Match} into an update.
   *
   * @param handlerTakesIt the handler applies the header itself
   */
  Object withIfMatch(Object body, Type type, ExpectedVersion expected, boolean handlerTakesIt) {
    if (!appliesIfMatch || !expected.isPresent() || !BodyContents.UPDATES.areIn(type)) {
      return body;
    }
    if (body instanceof Update<?> update) {
      return update.expecting(expected);
    }
    if (!handlerTakesIt) {
      throw MessageKey.IF_MATCH_NOT_SINGLE.as(StaleVersionException::new);
    }
    return body;
  }

  /**
   * Words a body that could not be read. Spring's exception must not stay in the chain of causes:
   * its handlers would match it there.
   */
  static DataValidationException refusal(HttpMessageNotReadableException unreadable, Type type) {
    Throwable cause = unreadable.getCause();
    if (cause == null) {
      return absent(type);
    }
    BodyMapper.Failure failure = BodyMapper.Failure.of(cause);
    if (failure == null) {
      return MessageKey.BODY_UNREADABLE.refusal("", cause);
    }
    String path = failure.path();
    if (cause.getCause() instanceof DataValidationException inner) {
      return new DataValidationException(
          BodyChecks.below(path, inner.getErrors()), inner.getCause());
    }
    if (failure.mismatched()
        && ResolvableType.forType(type).resolveGeneric(0) == CreateAttempt.class) {
      return ValidCreateBody.notAnArray();
    }
    if (failure.mismatched() && !isSingle(type)) {
      return (path.isEmpty() ? MessageKey.BODY_WRONG_FORM : MessageKey.NOT_VALID)
          .refusal(path, cause);
    }
    return failure.malformed();
  }

  static DataValidationException absent(Type type) {
    return isSingle(type) ? BodyReader.notAnObject() : Messages.noBody();
  }

  private static boolean isSingle(Type type) {
    return ReachableTypes.isChanges(
        type instanceof ParameterizedType generic ? generic.getRawType() : type);
  }
}
