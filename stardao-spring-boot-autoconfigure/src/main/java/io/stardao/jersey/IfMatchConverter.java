package io.stardao.jersey;

import io.stardao.update.ExpectedVersion;
import jakarta.ws.rs.ext.ParamConverter;
import jakarta.ws.rs.ext.ParamConverterProvider;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes {@code @HeaderParam("If-Match") ExpectedVersion} work, with the header or without. */
final class IfMatchConverter implements ParamConverterProvider {
  @Override
  public <T> @Nullable ParamConverter<T> getConverter(
      Class<T> type, Type genericType, Annotation[] annotations) {
    if (type != ExpectedVersion.class) {
      return null;
    }
    return new ParamConverter<>() {
      @Override
      public T fromString(@Nullable String header) {
        return type.cast(ExpectedVersion.fromIfMatch(header));
      }

      @Override
      public String toString(T value) {
        return ((ExpectedVersion) value)
            .getVersions()
            .map(
                versions ->
                    versions.stream()
                        .map(version -> "\"" + version + "\"")
                        .collect(Collectors.joining(", ")))
            .orElse("*");
      }
    };
  }
}
