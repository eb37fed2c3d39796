package io.stardao.model.internal;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.PropertyWriter;

/** Finds the serializer and deserializer that a mapper uses for one property of a class. */
public final class JacksonProperties {
  private JacksonProperties() {}

  /** Returns how the mapper reads the members of a class, or null if custom code reads it. */
  public static @Nullable BeanDeserializerBase beanReader(
      DeserializationContext context, Shape shape) {
    ValueDeserializer<Object> reader =
        context.findContextualValueDeserializer(shape.javaType(), null);
    if (reader instanceof BeanDeserializerBase bean
        && bean.getValueInstantiator().canCreateUsingDelegate()
        && shape.hasBuilder()) {
      reader =
          context.findContextualValueDeserializer(
              bean.getValueInstantiator().getDelegateType(context.getConfig()), null);
    }
    return reader instanceof BeanDeserializerBase bean ? bean : null;
  }

  /** Returns the mapper's reader of a property, or null if it does not read it. */
  public static @Nullable SettableBeanProperty reader(
      BeanDeserializerBase bean, Property property, String jsonName) {
    SettableBeanProperty named = bean.findProperty(PropertyName.construct(jsonName));
    // A builder's method need not repeat the name that the getter was given.
    return named != null ? named : bean.findProperty(PropertyName.construct(property.name()));
  }

  /** Writes a property's value as the mapper would inside its class. */
  public static void write(
      Shape shape,
      String jsonName,
      Object value,
      JsonGenerator generator,
      SerializationContext context) {
    for (Iterator<PropertyWriter> all = context.findValueSerializer(shape.javaType()).properties();
        all.hasNext(); ) {
      if (all.next() instanceof BeanPropertyWriter writer && writer.getName().equals(jsonName)) {
        write(
            writer,
            requireNonNull(Wrapper.wrap(writer.getType().getRawClass(), value)),
            generator,
            context);
        return;
      }
    }
    context.writeValue(generator, value);
  }

  private static void write(
      BeanPropertyWriter writer,
      Object value,
      JsonGenerator generator,
      SerializationContext context) {
    ValueSerializer<Object> serializer = writer.getSerializer();
    if (serializer == null) {
      JavaType declared = writer.getType();
      serializer =
          context.findPrimaryPropertySerializer(
              declared.isPrimitive()
                  ? declared
                  : context.constructSpecializedType(declared, value.getClass()),
              writer);
    }
    if (writer.getTypeSerializer() == null) {
      serializer.serialize(value, generator, context);
    } else {
      serializer.serializeWithType(value, generator, context, writer.getTypeSerializer());
    }
  }
}
