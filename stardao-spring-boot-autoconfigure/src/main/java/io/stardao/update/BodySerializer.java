package io.stardao.update;

import io.stardao.model.internal.JsonNames;
import io.stardao.update.internal.json.BodyWriter;
import io.stardao.update.internal.json.Jackson3Output;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;

/** Writes an {@link Update} as a merge patch, and a {@link Create} as an object. */
@SuppressWarnings("deprecation") // What it calls is deprecated for applications only.
final class BodySerializer extends ValueSerializer<Object> {
  // Jackson makes one serializer for each mapper, so the names cannot go stale.
  private volatile @Nullable JsonNames names;

  @Override
  public void serialize(Object body, JsonGenerator generator, SerializationContext context) {
    JsonNames known = names;
    if (known == null) {
      known = JsonNames.of(context.getConfig());
      names = known;
    }
    BodyWriter.write(
        body instanceof Update<?> update ? update.changes() : ((Create<?>) body).changes(),
        known,
        new Jackson3Output(generator, context));
  }
}
