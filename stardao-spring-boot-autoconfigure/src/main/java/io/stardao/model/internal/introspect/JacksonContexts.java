package io.stardao.model.internal.introspect;

import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JacksonSerializable;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.util.TokenBuffer;

/**
 * Runs code inside a mapper's context. Jackson hands its contexts only to what it writes and reads,
 * so two small classes stand in for the value.
 */
public final class JacksonContexts {
  private static final String READER = "io.stardao.reader";

  /** Code that reads from a parser which stands on the first token of a value. */
  @FunctionalInterface
  public interface Reading {
    @Nullable Object read(JsonParser parser, DeserializationContext context);
  }

  private JacksonContexts() {}

  /** Returns the tokens that {@code writing} writes. */
  public static TokenBuffer write(
      JsonMapper mapper, BiConsumer<JsonGenerator, SerializationContext> writing) {
    return mapper.writeValueIntoBuffer(writable(writing));
  }

  /** Returns what {@code reading} makes of {@code tokens}. */
  public static @Nullable Object read(ObjectReader reader, TokenBuffer tokens, Reading reading) {
    return reader
        .forType(Result.class)
        .withAttribute(READER, reading)
        .<Result>readValue(tokens)
        .value();
  }

  /** Returns the answer to a question about how {@code mapper} reads; false if Jackson throws. */
  public static boolean ask(JsonMapper mapper, Predicate<DeserializationContext> question) {
    TokenBuffer anyValue = TokenBuffer.forGeneration();
    anyValue.writeBoolean(true);
    try {
      return Boolean.TRUE.equals(
          read(mapper.reader(), anyValue, (parser, context) -> question.test(context)));
    } catch (JacksonException | IllegalArgumentException unreadable) {
      return false;
    }
  }

  /** Returns an object that Jackson writes by calling {@code writing}. */
  static Object writable(BiConsumer<JsonGenerator, SerializationContext> writing) {
    return new JacksonSerializable.Base() {
      @Override
      public void serialize(JsonGenerator generator, SerializationContext context) {
        writing.accept(generator, context);
      }

      @Override
      public void serializeWithType(
          JsonGenerator generator, SerializationContext context, TypeSerializer unused) {
        serialize(generator, context);
      }
    };
  }

  @JsonDeserialize(using = ResultDeserializer.class)
  private record Result(@Nullable Object value) {}

  static final class ResultDeserializer extends ValueDeserializer<Object> {
    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) {
      return new Result(((Reading) context.getAttribute(READER)).read(parser, context));
    }
  }
}
