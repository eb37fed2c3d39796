package io.stardao.update.internal.json;

import io.stardao.update.internal.ChangeSet;
import io.stardao.update.internal.ReadLimits;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;

/** Reads the body of an update or a create with Jackson 3. */
public class BodyDeserializer extends ValueDeserializer<Object> {
  /** Whether a body is a merge patch or a whole object. */
  public enum Kind {
    UPDATE,
    CREATE
  }

  private final Class<?> body;
  private final Kind kind;
  private final Function<ChangeSet, Object> wrapper;
  private final ReadLimits limits;
  private final @Nullable BodyReader<DeserializationContext> reader;

  /** {@code wrapper} makes an instance of {@code body} from the changes that were read. */
  public BodyDeserializer(
      Class<?> body, Kind kind, Function<ChangeSet, Object> wrapper, ReadLimits limits) {
    this(body, kind, wrapper, limits, null);
  }

  private BodyDeserializer(
      Class<?> body,
      Kind kind,
      Function<ChangeSet, Object> wrapper,
      ReadLimits limits,
      @Nullable BodyReader<DeserializationContext> reader) {
    this.body = body;
    this.kind = kind;
    this.wrapper = wrapper;
    this.limits = limits;
    this.reader = reader;
  }

  @Override
  public BodyDeserializer createContextual(
      DeserializationContext context, @Nullable BeanProperty property) {
    JavaType type = context.getContextualType();
    JavaType partial = type == null || !type.hasRawClass(body) ? null : type.containedType(0);
    return partial == null || partial.isJavaLangObject()
        ? this
        : new BodyDeserializer(
            body,
            kind,
            wrapper,
            limits,
            Jackson3Binding.reader(partial.getRawClass(), context, limits));
  }

  @Override
  public Object deserialize(JsonParser parser, DeserializationContext context) {
    if (reader == null) {
      return context.reportBadDefinition(
          body,
          "%1$s needs its type argument: read it as %1$s<PartialX>, with a TypeReference"
              .formatted(body.getSimpleName()));
    }
    try {
      JsonTokens tokens = new Jackson3Tokens(parser);
      return wrapper.apply(
          kind == Kind.CREATE
              ? reader.readCreate(tokens, context)
              : reader.readUpdate(tokens, context));
    } catch (StreamReadException | StreamConstraintsException e) {
      throw Jackson3Binding.malformed(e);
    }
  }

  @Override
  public @Nullable Object getNullValue(DeserializationContext context) {
    JsonParser parser = context.getParser();
    if (parser != null
        && parser.hasToken(JsonToken.VALUE_NULL)
        && parser.streamReadContext().inRoot()) {
      throw BodyReader.notAnObject();
    }
    return null;
  }
}
