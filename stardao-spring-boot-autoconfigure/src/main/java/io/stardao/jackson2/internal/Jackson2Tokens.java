package io.stardao.jackson2.internal;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.stardao.update.internal.json.JsonTokens;
import org.jspecify.annotations.Nullable;

/** {@link JsonTokens} on a Jackson 2 parser. */
record Jackson2Tokens(JsonParser parser) implements JsonTokens {
  @Override
  public Kind kind() {
    JsonToken token = parser.currentToken();
    if (token == null) {
      return Kind.NULL;
    }
    return switch (token) {
      case START_OBJECT -> Kind.OBJECT;
      case START_ARRAY -> Kind.ARRAY;
      case VALUE_STRING -> Kind.STRING;
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> Kind.NUMBER;
      case VALUE_TRUE -> Kind.TRUE;
      case VALUE_FALSE -> Kind.FALSE;
      case VALUE_EMBEDDED_OBJECT -> Kind.EMBEDDED;
      default -> Kind.NULL;
    };
  }

  @Override
  public @Nullable String nextMember() {
    String name = UncheckedIo.get(parser::nextFieldName);
    if (name != null) {
      UncheckedIo.run(parser::nextToken);
    }
    return name;
  }

  @Override
  public boolean nextElement() {
    return UncheckedIo.get(parser::nextToken) != JsonToken.END_ARRAY;
  }

  @Override
  public String text() {
    return UncheckedIo.get(parser::getText);
  }

  @Override
  public Number number() {
    return parser.hasToken(JsonToken.VALUE_NUMBER_INT)
        ? UncheckedIo.get(parser::getNumberValue)
        : UncheckedIo.get(parser::getDecimalValue);
  }

  @Override
  public @Nullable Object embedded() {
    return UncheckedIo.get(parser::getEmbeddedObject);
  }
}
