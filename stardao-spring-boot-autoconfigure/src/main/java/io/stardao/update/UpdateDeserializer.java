package io.stardao.update;

import io.stardao.update.internal.BodyReader;
import io.stardao.update.internal.Jackson3Binding;
import io.stardao.update.internal.Jackson3Tokens;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;

/**
 * Reads an {@link Update} from a merge patch. A plain mapper uses it with the default settings;
 * {@code StardaoModule} installs it with others.
 */
public final class UpdateDeserializer extends ValueDeserializer<Update<?>> {
  private final UpdateSettings settings;
  private final @Nullable BodyReader<DeserializationContext> reader;

  /** Creates a deserializer with the default settings. */
  public UpdateDeserializer() {
    this(UpdateSettings.defaults());
  }

  /** Creates a deserializer with {@code settings}. */
  public UpdateDeserializer(UpdateSettings settings) {
    this(settings, null);
  }

  private UpdateDeserializer(
      UpdateSettings settings, @Nullable BodyReader<DeserializationContext> reader) {
    this.settings = settings;
    this.reader = reader;
  }

  @Override
  public ValueDeserializer<?> createContextual(
      DeserializationContext context, @Nullable BeanProperty property) {
    JavaType type = context.getContextualType();
    JavaType partial =
        type == null || !type.hasRawClass(Update.class) ? null : type.containedType(0);
    return partial == null || partial.isJavaLangObject()
        ? this
        : new UpdateDeserializer(
            settings, Jackson3Binding.reader(partial.getRawClass(), context, settings.limits()));
  }

  @Override
  public Update<?> deserialize(JsonParser parser, DeserializationContext context) {
    if (reader == null) {
      return context.reportBadDefinition(
          Update.class,
          "Update needs its type argument: read it as Update<PartialX>, with a TypeReference");
    }
    try {
      return Update.from(reader.readUpdate(new Jackson3Tokens(parser), context));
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
