package io.stardao.spring.web.internal.body;

import io.stardao.model.internal.JsonNames;
import io.stardao.update.internal.json.Jackson3Binding;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.json.JsonMapper;

/** {@link BodyMapper} on Jackson 3. */
record Jackson3BodyMapper(JsonMapper mapper, JsonNames names) implements BodyMapper {
  Jackson3BodyMapper(JsonMapper mapper) {
    this(mapper, JsonNames.of(mapper.deserializationConfig()));
  }

  static @Nullable Failure failureOf(Throwable thrown) {
    if (!(thrown instanceof JacksonException e)) {
      return null;
    }
    String path = "";
    for (JacksonException.Reference step : e.getPath()) {
      path = Failure.step(path, step.from(), step.getPropertyName(), step.getIndex());
    }
    return new Failure(path, e instanceof DatabindException, Jackson3Binding.malformed(e));
  }

  @Override
  public boolean refusesTrailingText() {
    return mapper.isEnabled(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
  }

  @Override
  public boolean unwrapsRoot() {
    return mapper.deserializationConfig().useRootWrapping();
  }

  @Override
  public String rootNameOf(Class<?> type) {
    DeserializationConfig config = mapper.deserializationConfig();
    PropertyName name = config.getFullRootName();
    if (name == null) {
      AnnotatedClass annotations =
          config
              .classIntrospectorInstance()
              .forOperation(config)
              .introspectClassAnnotations(config.constructType(type));
      name = config.getAnnotationIntrospector().findRootName(config, annotations);
    }
    return name == null || !name.hasSimpleName() ? type.getSimpleName() : name.getSimpleName();
  }

  @Override
  public long countValues(InputStream json) {
    try (JsonParser parser = mapper.createParser(json)) {
      long values = -1;
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        values += token.isScalarValue() || token.isStructStart() ? 1 : 0;
        if (parser.streamReadContext().inRoot() && parser.nextToken() != null) {
          throw new StreamReadException(parser, "Text follows the body's value");
        }
      }
      return values;
    } catch (JacksonException e) {
      throw Jackson3Binding.malformed(e);
    }
  }
}
