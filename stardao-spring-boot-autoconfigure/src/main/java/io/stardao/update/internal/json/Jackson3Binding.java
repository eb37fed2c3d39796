package io.stardao.update.internal.json;

import io.stardao.exception.DataValidationException;
import io.stardao.message.internal.MessageKey;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.introspect.JacksonProperties;
import io.stardao.update.internal.ReadLimits;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.introspect.BeanPropertyDefinition;

/** {@link JsonBinding} on a Jackson 3 mapper. */
public record Jackson3Binding(JsonNames names) implements JsonBinding<DeserializationContext> {

  /** Returns a reader of bodies for {@code partialType} with the mapper of {@code context}. */
  public static BodyReader<DeserializationContext> reader(
      Class<?> partialType, DeserializationContext context, ReadLimits limits) {
    return new BodyReader<>(
        Shape.of(partialType), new Jackson3Binding(JsonNames.of(context.getConfig())), limits);
  }

  /** Words what the parser threw. Its own message may quote the body or name Java classes. */
  public static DataValidationException malformed(JacksonException e) {
    if (e instanceof StreamConstraintsException) {
      return MessageKey.BODY_TOKEN_TOO_LONG.refusal("", e);
    }
    TokenStreamLocation location = e.getLocation();
    return location == null
        ? BodyReader.malformed(0, 0, e)
        : BodyReader.malformed(location.getLineNr(), location.getColumnNr(), e);
  }

  @Override
  public boolean readsAsBean(Shape shape, DeserializationContext context) {
    return JacksonProperties.beanReader(context, shape) != null;
  }

  @Override
  public @Nullable Slot<DeserializationContext> slot(
      Shape shape, Property property, DeserializationContext context) {
    BeanDeserializerBase bean = JacksonProperties.beanReader(context, shape);
    SettableBeanProperty reader =
        bean == null
            ? null
            : JacksonProperties.reader(bean, shape, property, names.of(shape, property));
    if (reader != null && !reader.isIgnorable()) {
      // Of two setters, Jackson may have chosen one that the other mapper does not go by.
      return property.peer() != null
              && reader.getType().hasRawClass(String.class)
              && property.valueClass() != String.class
          ? slot(property.declaredType(), context)
          : Jackson3Slot.of(reader, context);
    }
    // Jackson keeps a bean's property whose type id stands beside it out of that list.
    if (Bindings.hasExternalTypeId(property)) {
      for (BeanPropertyDefinition definition :
          context.introspectBeanDescription(shape.javaType()).findProperties()) {
        if (definition.getName().equals(names.of(shape, property))
            && Bindings.isReadable(shape, property)) {
          return Jackson3Slot.of(
              typeOf(property.declaredType(), context), definition.getPrimaryMember(), context);
        }
      }
    }
    // A class that only storage can build, such as a Lombok value with no creator annotation.
    boolean unbuildable = bean == null || !bean.getValueInstantiator().canInstantiate();
    return unbuildable && Bindings.isReadable(shape, property)
        ? slot(property.declaredType(), context)
        : null;
  }

  @Override
  public Slot<DeserializationContext> slot(JavaType type, DeserializationContext context) {
    return Jackson3Slot.of(typeOf(type, context), null, context);
  }

  @Override
  public @Nullable Class<?> activeView(DeserializationContext context) {
    return context.getActiveView();
  }

  private static JavaType typeOf(JavaType declared, DeserializationContext context) {
    return JacksonProperties.typeFor(context.getTypeFactory(), declared);
  }
}
