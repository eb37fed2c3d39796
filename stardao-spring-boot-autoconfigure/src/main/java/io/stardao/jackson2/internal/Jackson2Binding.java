package io.stardao.jackson2.internal;

import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.deser.BasicDeserializerFactory;
import com.fasterxml.jackson.databind.deser.BeanDeserializerBase;
import com.fasterxml.jackson.databind.deser.SettableBeanProperty;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.update.internal.json.Bindings;
import io.stardao.update.internal.json.JsonBinding;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** {@link JsonBinding} on a Jackson 2 mapper. */
record Jackson2Binding(JsonNames names) implements JsonBinding<DeserializationContext> {
  @Override
  public boolean readsAsBean(Shape shape, DeserializationContext context) {
    return beanReader(shape, context) != null;
  }

  @Override
  public @Nullable Slot<DeserializationContext> slot(
      Shape shape, Property property, DeserializationContext context) {
    BeanDeserializerBase bean = beanReader(shape, context);
    if (bean != null) {
      SettableBeanProperty reader = reader(bean, shape, property);
      if (reader != null && !reader.isIgnorable()) {
        return Jackson2Slot.of(reader, context);
      }
      if (bean.getValueInstantiator().canInstantiate()) {
        return Bindings.hasExternalTypeId(property) ? external(shape, property, context) : null;
      }
    }
    // Only storage can build this class, so the declared type is all there is to go by.
    return Bindings.isReadable(shape, property) ? slot(property.declaredType(), context) : null;
  }

  @Override
  public Slot<DeserializationContext> slot(
      tools.jackson.databind.JavaType type, DeserializationContext context) {
    return Jackson2Slot.of(Jackson2Names.convert(type, context.getTypeFactory()), null, context);
  }

  @Override
  public @Nullable Class<?> activeView(DeserializationContext context) {
    return context.getActiveView();
  }

  private @Nullable SettableBeanProperty reader(
      BeanDeserializerBase bean, Shape shape, Property property) {
    SettableBeanProperty named = bean.findProperty(names.of(shape, property));
    // What sets a property need not go by the name that its getter was given.
    for (Iterator<SettableBeanProperty> all = bean.properties(); named == null && all.hasNext(); ) {
      SettableBeanProperty other = all.next();
      AnnotatedMember member = other.getMember();
      int parameter = member instanceof AnnotatedParameter given ? given.getIndex() : -1;
      if (member != null && shape.construction().sets(property, member.getMember(), parameter)) {
        return other;
      }
    }
    return named != null ? named : bean.findProperty(property.name());
  }

  /** Jackson keeps a bean's property whose type id stands beside it apart from the others. */
  private @Nullable Slot<DeserializationContext> external(
      Shape shape, Property property, DeserializationContext context) {
    DeserializationConfig config = context.getConfig();
    JavaType type = Jackson2Names.convert(property.declaredType(), context.getTypeFactory());
    for (BeanPropertyDefinition definition :
        config
            .introspect(Jackson2Names.convert(shape.javaType(), context.getTypeFactory()))
            .findProperties()) {
      if (definition.getName().equals(names.of(shape, property))
          && Bindings.isReadable(shape, property)) {
        BasicDeserializerFactory factory = (BasicDeserializerFactory) context.getFactory();
        Object typed =
            UncheckedIo.get(
                () ->
                    factory.findPropertyTypeDeserializer(
                        config, type, definition.getPrimaryMember()));
        return Jackson2Slot.of(type.withTypeHandler(typed), null, context);
      }
    }
    return null;
  }

  private static @Nullable BeanDeserializerBase beanReader(
      Shape shape, DeserializationContext context) {
    BeanDeserializerBase bean =
        beanReader(Jackson2Names.convert(shape.javaType(), context.getTypeFactory()), context);
    // A generated partial is read through the builder that its constructor takes.
    return bean != null
            && shape.hasBuilder()
            && bean.getValueInstantiator().canCreateUsingDelegate()
        ? beanReader(bean.getValueInstantiator().getDelegateType(context.getConfig()), context)
        : bean;
  }

  private static @Nullable BeanDeserializerBase beanReader(
      JavaType type, DeserializationContext context) {
    return UncheckedIo.get(() -> context.findContextualValueDeserializer(type, null))
            instanceof BeanDeserializerBase bean
        ? bean
        : null;
  }
}
