package io.stardao.update.internal.json;

import io.stardao.model.internal.Shape;
import io.stardao.model.internal.introspect.JacksonProperties;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;

/** {@link BodyWriter.Output} on a Jackson 3 generator. */
public record Jackson3Output(JsonGenerator generator, SerializationContext context)
    implements BodyWriter.Output {
  @Override
  public void startObject() {
    generator.writeStartObject();
  }

  @Override
  public void name(String name) {
    generator.writeName(name);
  }

  @Override
  public void endObject() {
    generator.writeEndObject();
  }

  @Override
  public void startArray() {
    generator.writeStartArray();
  }

  @Override
  public void endArray() {
    generator.writeEndArray();
  }

  @Override
  public void value(@Nullable Object value) {
    context.writeValue(generator, value);
  }

  @Override
  public void property(Shape shape, String jsonName, Object value) {
    JacksonProperties.write(shape, jsonName, value, generator, context);
  }
}
