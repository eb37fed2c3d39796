package io.stardao.jackson2.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.exc.StreamReadException;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.exc.InvalidDefinitionException;
import io.stardao.exception.DataValidationException;
import io.stardao.http.internal.CreateAttempt;
import io.stardao.message.internal.MessageKey;
import io.stardao.model.internal.Shape;
import io.stardao.update.Create;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import io.stardao.update.internal.ReadLimits;
import io.stardao.update.internal.access.CreateAccess;
import io.stardao.update.internal.access.UpdateAccess;
import io.stardao.update.internal.json.BodyReader;
import io.stardao.update.internal.json.JsonTokens;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads an {@link Update}, a {@link Create} or a {@link CreateAttempt} of one partial class. */
public final class Jackson2BodyDeserializer extends JsonDeserializer<Object> {
  private final @Nullable BodyReader<DeserializationContext> reader;
  private final ReadLimits limits;
  private final Class<?> wrapper;

  Jackson2BodyDeserializer(JavaType type, DeserializationConfig config, ReadLimits limits) {
    JavaType partial = type.containedTypeOrUnknown(0);
    // Not refused here, since Spring asks about the raw class to list the media types of a 415.
    this.reader =
        partial.isJavaLangObject()
            ? null
            : new BodyReader<>(
                Shape.of(partial.getRawClass()),
                new Jackson2Binding(new Jackson2Names(config)),
                limits);
    this.limits = limits;
    this.wrapper = type.getRawClass();
  }

  /** Words what the parser threw. Its own message may quote the body or name Java classes. */
  public static DataValidationException malformed(IOException e) {
    if (e instanceof StreamConstraintsException) {
      return MessageKey.BODY_TOKEN_TOO_LONG.refusal("", e);
    }
    JsonLocation at = e instanceof JsonProcessingException parsing ? parsing.getLocation() : null;
    return at == null
        ? BodyReader.malformed(0, 0, e)
        : BodyReader.malformed(at.getLineNr(), at.getColumnNr(), e);
  }

  /** Returns true if it blames the bytes, and not the connection or the mapper's set-up. */
  public static boolean isMalformed(IOException e) {
    return e instanceof StreamReadException
        || e instanceof StreamConstraintsException
        || e instanceof CharConversionException
        || e instanceof CharacterCodingException;
  }

  @Override
  public Object deserialize(JsonParser parser, DeserializationContext context) throws IOException {
    if (wrapper != CreateAttempt.class) {
      return read(parser, context);
    }
    int list =
        parser.getParsingContext().getNestingDepth()
            - (parser.currentToken().isStructStart() ? 1 : 0);
    try {
      return new CreateAttempt<>((Create<?>) read(parser, context), List.of());
    } catch (DataValidationException refusal) {
      return CreateAttempt.refused(refusal, parser.getParsingContext().getNestingDepth() == list);
    }
  }

  private Object read(JsonParser parser, DeserializationContext context) throws IOException {
    if (reader == null) {
      return context.reportBadDefinition(
          wrapper,
          "%1$s needs its type argument: read it as %1$s<PartialX>, with a TypeReference"
              .formatted(wrapper.getSimpleName()));
    }
    ExpectedVersion expected = RequestBody.claim(limits);
    try {
      JsonTokens tokens = new Jackson2Tokens(parser);
      return wrapper == Update.class
          ? UpdateAccess.update(reader.readUpdate(tokens, context)).expecting(expected)
          : CreateAccess.create(reader.readCreate(tokens, context));
    } catch (UncheckedIOException e) {
      IOException cause = requireNonNull(e.getCause());
      if (isMalformed(cause)) {
        throw malformed(cause);
      }
      throw cause;

    } catch (DataValidationException e) {
      if (context.getAttribute(InvalidDefinitionException.class) instanceof IOException setUp) {
        throw setUp;
      }
      throw e;
    }
  }

  @Override
  public @Nullable Object getNullValue(DeserializationContext context) {
    JsonParser parser = context.getParser();
    boolean wholeBody =
        parser != null
            && parser.hasToken(JsonToken.VALUE_NULL)
            && parser.getParsingContext().inRoot();
    if (wholeBody) {
      throw BodyReader.notAnObject();
    }
    return null;
  }

  @Override
  public boolean isCachable() {
    return true;
  }
}
