package io.stardao.mapping.internal.jackson;

import io.stardao.model.internal.introspect.JacksonScalars;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.JsonTokenId;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.databind.util.TokenBuffer;

/** Converts between Jackson's tokens and plain maps, lists and scalars. */
final class PlainTokens {
  private PlainTokens() {}

  static @Nullable Object read(TokenBuffer tokens) {
    try (JsonParser parser = tokens.asParserOnFirstToken(ObjectReadContext.empty())) {
      return read(parser);
    }
  }

  static @Nullable Object read(JsonParser parser) {
    switch (parser.currentTokenId()) {
      case JsonTokenId.ID_START_OBJECT -> {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        for (String name = parser.nextName(); name != null; name = parser.nextName()) {
          parser.nextToken();
          members.put(name, read(parser));
        }
        return members;
      }
      case JsonTokenId.ID_START_ARRAY -> {
        List<@Nullable Object> elements = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          elements.add(read(parser));
        }
        return elements;
      }
      default -> {
        return scalar(parser);
      }
    }
  }

  private static @Nullable Object scalar(JsonParser parser) {
    return switch (parser.currentTokenId()) {
      case JsonTokenId.ID_STRING -> parser.getString();
      case JsonTokenId.ID_NUMBER_INT, JsonTokenId.ID_NUMBER_FLOAT -> parser.getNumberValueExact();
      case JsonTokenId.ID_TRUE, JsonTokenId.ID_FALSE -> parser.getBooleanValue();
      case JsonTokenId.ID_EMBEDDED_OBJECT -> parser.getEmbeddedObject();
      default -> null;
    };
  }

  static TokenBuffer write(Object value) {
    TokenBuffer tokens = TokenBuffer.forGeneration();
    write(value, tokens);
    return tokens;
  }

  private static void write(@Nullable Object value, TokenBuffer out) {
    if (value instanceof Map<?, ?> members) {
      out.writeStartObject();
      members.forEach(
          (name, member) -> {
            out.writeName((String) name);
            write(member, out);
          });
      out.writeEndObject();
    } else if (value instanceof List<?> elements) {
      out.writeStartArray();
      elements.forEach(element -> write(element, out));
      out.writeEndArray();
    } else {
      JacksonScalars.write(value, out);
    }
  }
}
