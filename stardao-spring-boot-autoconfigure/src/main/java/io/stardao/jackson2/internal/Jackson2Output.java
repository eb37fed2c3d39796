package io.stardao.jackson2.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.PropertyWriter;
import io.stardao.model.internal.OptionalForm;
import io.stardao.model.internal.Shape;
import io.stardao.update.internal.json.BodyWriter;
import java.io.IOException;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** {@link BodyWriter.Output} on a Jackson 2 generator. */
record Jackson2Output(JsonGenerator generator, SerializerProvider provider)
    implements BodyWriter.Output {
  @Override
  public void startObject() {
    UncheckedIo.run(generator::writeStartObject);
  }

  @Override
  public void name(String name) {
    UncheckedIo.run(() -> generator.writeFieldName(name));
  }

  @Override
  public void endObject() {
    UncheckedIo.run(generator::writeEndObject);
  }

  @Override
  public void startArray() {
    UncheckedIo.run(generator::writeStartArray);
  }

  @Override
  public void endArray() {
    UncheckedIo.run(generator::writeEndArray);
  }

  @Override
  public void value(@Nullable Object value) {
    UncheckedIo.run(() -> provider.defaultSerializeValue(value, generator));
  }

  @Override
  public void property(Shape shape, String jsonName, Object value) {
    JavaType owner = Jackson2Names.convert(shape.javaType(), provider.getTypeFactory());
    Iterator<PropertyWriter> writers =
        UncheckedIo.get(() -> provider.findValueSerializer(owner)).properties();
    while (writers.hasNext()) {
      if (writers.next() instanceof BeanPropertyWriter writer
          && writer.getName().equals(jsonName)) {
        UncheckedIo.run(
            () ->
                write(
                    writer,
                    requireNonNull(OptionalForm.wrap(writer.getType().getRawClass(), value))));
        return;
      }
    }
    value(value);
  }

  private void write(BeanPropertyWriter writer, Object value) throws IOException {
    JavaType actual =
        writer.getType().isPrimitive()
            ? writer.getType()
            : provider.constructSpecializedType(writer.getType(), value.getClass());
    JsonSerializer<Object> serializer =
        writer.hasSerializer()
            ? writer.getSerializer()
            : provider.findPrimaryPropertySerializer(actual, writer);
    TypeSerializer typed = writer.getTypeSerializer();
    if (typed == null) {
      serializer.serialize(value, generator, provider);
    } else {
      serializer.serializeWithType(value, generator, provider, typed);
    }
  }
}
