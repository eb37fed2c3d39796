package io.stardao.model.internal.introspect;

import static java.util.Objects.requireNonNull;

import io.stardao.model.internal.OptionalForm;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.AbstractDeserializer;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.deser.jdk.CollectionDeserializer;
import tools.jackson.databind.deser.jdk.MapDeserializer;
import tools.jackson.databind.deser.jdk.StringCollectionDeserializer;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.PropertyWriter;
import tools.jackson.databind.type.ResolvedRecursiveType;
import tools.jackson.databind.type.TypeFactory;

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

  /** Returns true if Jackson or a module has a deserializer made for {@code type}. */
  public static boolean hasDedicatedReader(JsonMapper mapper, JavaType type) {
    return JacksonContexts.ask(
        mapper,
        context -> {
          ValueDeserializer<Object> reader = context.findContextualValueDeserializer(type, null);
          return !(reader instanceof BeanDeserializerBase) && canMake(reader);
        });
  }

  /** Returns true if {@code mapper} can make a {@code type} in any way. */
  public static boolean hasReader(JsonMapper mapper, JavaType type) {
    return JacksonContexts.ask(
        mapper, context -> canMake(context.findContextualValueDeserializer(type, null)));
  }

  private static boolean canMake(ValueDeserializer<?> reader) {
    ValueInstantiator maker =
        reader instanceof ValueInstantiator.Gettable made ? made.getValueInstantiator() : null;
    boolean needsMaker =
        reader instanceof BeanDeserializerBase
            || reader instanceof CollectionDeserializer
            || reader instanceof StringCollectionDeserializer
            || reader instanceof MapDeserializer;
    return !(reader instanceof AbstractDeserializer)
        && !reader.getClass().getSimpleName().startsWith("Unsupported")
        && (!needsMaker || maker == null || maker.canInstantiate());
  }

  /** Returns {@code type} as another mapper sees it, whose modules may call it a map or a list. */
  public static JavaType typeFor(TypeFactory factory, JavaType type) {
    if (type.isArrayType()) {
      return factory.constructArrayType(typeFor(factory, type.getContentType()));
    }
    return type.getBindings().isEmpty() || type instanceof ResolvedRecursiveType
        ? factory.constructType(type.getRawClass())
        : factory.constructParametricType(
            type.getRawClass(),
            type.getBindings().getTypeParameters().stream()
                .map(argument -> typeFor(factory, argument))
                .toArray(JavaType[]::new));
  }

  /** Returns the mapper's reader of a property, or null if it does not read it. */
  public static @Nullable SettableBeanProperty reader(
      BeanDeserializerBase bean, Shape shape, Property property, String jsonName) {
    SettableBeanProperty named = bean.findProperty(PropertyName.construct(jsonName));
    // What sets a property need not go by the name that its getter was given.
    for (Iterator<SettableBeanProperty> all = bean.properties(); named == null && all.hasNext(); ) {
      SettableBeanProperty other = all.next();
      AnnotatedMember member = other.getMember();
      int parameter = member instanceof AnnotatedParameter given ? given.getIndex() : -1;
      if (member != null && shape.construction().sets(property, member.getMember(), parameter)) {
        return other;
      }
    }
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
            requireNonNull(OptionalForm.wrap(writer.getType().getRawClass(), value)),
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
