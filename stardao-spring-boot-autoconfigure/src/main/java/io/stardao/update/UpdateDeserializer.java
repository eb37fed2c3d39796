package io.stardao.update;

import io.stardao.update.internal.json.BodyDeserializer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;

/**
 * Reads an {@link Update} from a merge patch. A plain mapper uses it with the default settings;
 * {@code StardaoModule} installs it with others.
 */
@SuppressWarnings("deprecation") // What it calls is deprecated for applications only.
public final class UpdateDeserializer extends ValueDeserializer<Update<?>> {
  private final BodyDeserializer reader;

  /** Creates a deserializer with the default settings. */
  public UpdateDeserializer() {
    this(UpdateSettings.defaults());
  }

  /** Creates a deserializer with {@code settings}. */
  public UpdateDeserializer(UpdateSettings settings) {
    this(
        new BodyDeserializer(
            Update.class, BodyDeserializer.Kind.UPDATE, Update::from, settings.limits()));
  }

  private UpdateDeserializer(BodyDeserializer reader) {
    this.reader = reader;
  }

  @Override
  public ValueDeserializer<?> createContextual(
      DeserializationContext context, @Nullable BeanProperty property) {
    return new UpdateDeserializer(reader.createContextual(context, property));
  }

  @Override
  public Update<?> deserialize(JsonParser parser, DeserializationContext context) {
    return (Update<?>) reader.deserialize(parser, context);
  }

  @Override
  public @Nullable Object getNullValue(DeserializationContext context) {
    return reader.getNullValue(context);
  }
}
