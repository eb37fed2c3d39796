package io.stardao.spring.web.internal.body;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.converter.GenericHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.SmartHttpMessageConverter;

/** Chooses among the application's converters as Spring does. */
final class BodyConverters {
  private BodyConverters() {}

  /** Returns the first that reads generic types, and this one among them; else null. */
  static @Nullable HttpMessageConverter<?> readerOf(
      List<HttpMessageConverter<?>> converters,
      ResolvableType type,
      @Nullable MediaType mediaType) {
    for (HttpMessageConverter<?> converter : converters) {
      if (converter instanceof GenericHttpMessageConverter<?> generic
          ? generic.canRead(type.getType(), null, mediaType)
          : converter instanceof SmartHttpMessageConverter<?> smart
              && smart.canRead(type, mediaType)) {
        return converter;
      }
    }
    return null;
  }
}
