package io.stardao.spring.web.internal.body;

import static java.util.Objects.requireNonNull;

import io.stardao.http.internal.BodyChecks;
import io.stardao.http.internal.BodyContents;
import io.stardao.update.ExpectedVersion;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.GenericHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.http.converter.SmartHttpMessageConverter;

/**
 * Reads one request's updates and creates with the application's own converter, inside the guard.
 * It writes nothing.
 */
record RouteConverter(
    BodyGuard guard, List<HttpMessageConverter<?>> converters, ExpectedVersion expected)
    implements SmartHttpMessageConverter<Object> {
  @Override
  public boolean canRead(ResolvableType type, @Nullable MediaType mediaType) {
    return BodyContents.CHANGES.areIn(type.getType())
        && BodyConverters.readerOf(converters, type, mediaType) != null;
  }

  @Override
  public Object read(
      ResolvableType type, HttpInputMessage message, @Nullable Map<String, Object> hints)
      throws IOException {
    HttpMessageConverter<?> converter =
        requireNonNull(
            BodyConverters.readerOf(converters, type, message.getHeaders().getContentType()));
    BodyMapper mapper = guard.mapperOf(converter);
    Type target = type.getType();
    try {
      HttpInputMessage bounded = guard.beforeRead(message, target, mapper);
      Object body =
          converter instanceof GenericHttpMessageConverter<?> generic
              ? generic.read(target, null, bounded)
              : ((SmartHttpMessageConverter<?>) converter).read(type, bounded, hints);
      BodyChecks.requireChanges(body, target, mapper.names());
      return guard.withIfMatch(body, target, expected, false);
    } catch (HttpMessageNotReadableException e) {
      throw BodyGuard.refusal(e, target);
    }
  }

  @Override
  public List<MediaType> getSupportedMediaTypes() {
    return List.of();
  }

  @Override
  public boolean canWrite(ResolvableType type, Class<?> valueClass, @Nullable MediaType mediaType) {
    return false;
  }

  @Override
  public void write(
      Object value,
      ResolvableType type,
      @Nullable MediaType mediaType,
      HttpOutputMessage message,
      @Nullable Map<String, Object> hints) {
    throw new UnsupportedOperationException("This converter only reads");
  }
}
