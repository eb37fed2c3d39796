package io.stardao.update.internal.json;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.JsonTokenId;

/** {@link JsonTokens} on a Jackson 3 parser. */
public record Jackson3Tokens(JsonParser parser) implements JsonTokens {
  @Override
  public Kind kind() {
    return switch (parser.currentTokenId()) {
      case JsonTokenId.ID_START_OBJECT -> Kind.OBJECT;
      case JsonTokenId.ID_START_ARRAY -> Kind.ARRAY;
      case JsonTokenId.ID_STRING -> Kind.STRING;
      case JsonTokenId.ID_NUMBER_INT, JsonTokenId.ID_NUMBER_FLOAT -> Kind.NUMBER;
      case JsonTokenId.ID_TRUE -> Kind.TRUE;
      case JsonTokenId.ID_FALSE -> Kind.FALSE;
      case JsonTokenId.ID_EMBEDDED_OBJECT -> Kind.EMBEDDED;
      default -> Kind.NULL;
    };
  }

  @Override
  public @Nullable String nextMember() {
    String name = parser.nextName();
    if (name != null) {
      parser.nextToken();
    }
    return name;
  }

  @Override
  public boolean nextElement() {
    return parser.nextToken() != JsonToken.END_ARRAY;
  }

  @Override
  public String text() {
    return parser.getString();
  }

  @Override
  public Number number() {
    return parser.hasToken(JsonToken.VALUE_NUMBER_INT)
        ? parser.getNumberValue()
        : parser.getDecimalValue();
  }

  @Override
  public @Nullable Object embedded() {
    return parser.getEmbeddedObject();
  }
}
