package io.stardao.spring.web.internal.body;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.stardao.jackson2.internal.Jackson2BodyDeserializer;
import io.stardao.jackson2.internal.Jackson2Module;
import io.stardao.jackson2.internal.Jackson2Names;
import io.stardao.model.internal.JsonNames;
import io.stardao.update.internal.ReadLimits;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.codec.json.Jackson2CodecSupport;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.json.AbstractJackson2HttpMessageConverter;

/** {@link BodyMapper} on Jackson 2, which is optional: see {@link BodyMapper#HAS_JACKSON_2}. */
@SuppressWarnings("removal") // Spring has deprecated its support, but applications still use it.
public record Jackson2BodyMapper(ObjectMapper mapper, JsonNames names) implements BodyMapper {
  /** Returns the mapper of a Jackson 2 converter, with our module on it; else null. */
  static @Nullable BodyMapper of(HttpMessageConverter<?> converter, ReadLimits limits) {
    if (!(converter instanceof AbstractJackson2HttpMessageConverter jackson2)) {
      return null;
    }
    ObjectMapper mapper = jackson2.getObjectMapper();
    Jackson2Module.ensureOn(mapper, limits);
    return new Jackson2BodyMapper(mapper, new Jackson2Names(mapper.getDeserializationConfig()));
  }

  /** Puts our module on the mapper of a WebFlux codec, if that is Jackson 2's. */
  public static void prepareCodec(Object codec, ReadLimits limits) {
    if (codec instanceof Jackson2CodecSupport jackson2) {
      Jackson2Module.ensureOn(jackson2.getObjectMapper(), limits);
    }
  }

  static @Nullable Failure failureOf(Throwable thrown) {
    if (!(thrown instanceof JsonProcessingException e)) {
      return null;
    }
    String path = "";
    if (e instanceof JsonMappingException mapping) {
      for (JsonMappingException.Reference step : mapping.getPath()) {
        path = Failure.step(path, step.getFrom(), step.getFieldName(), step.getIndex());
      }
    }
    return new Failure(
        path, e instanceof JsonMappingException, Jackson2BodyDeserializer.malformed(e));
  }

  @Override
  public boolean refusesTrailingText() {
    return mapper.isEnabled(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
  }

  @Override
  public boolean unwrapsRoot() {
    return mapper.getDeserializationConfig().useRootWrapping();
  }

  @Override
  public String rootNameOf(Class<?> type) {
    return mapper.getDeserializationConfig().findRootName(type).getSimpleName();
  }

  @Override
  public long countValues(InputStream json) {
    try (JsonParser parser = mapper.createParser(json)) {
      long values = -1;
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        values += token.isScalarValue() || token.isStructStart() ? 1 : 0;
        if (parser.getParsingContext().inRoot() && parser.nextToken() != null) {
          throw new JsonParseException(parser, "Text follows the body's value");
        }
      }
      return values;
    } catch (IOException e) {
      throw Jackson2BodyDeserializer.malformed(e);
    }
  }
}
