package io.stardao.update.internal.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.stardao.model.internal.introspect.JacksonScalars;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.std.StdConvertingDeserializer;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.util.Converter;
import tools.jackson.databind.util.TokenBuffer;

/**
 * A slot of a Jackson 3 mapper.
 *
 * @param top true if it is the property's own value, whose elements its annotations speak of
 */
record Jackson3Slot(
    JavaType type,
    @Nullable SettableBeanProperty property,
    ValueDeserializer<Object> deserializer,
    @Nullable TypeDeserializer typeDeserializer,
    boolean top)
    implements JsonBinding.Slot<DeserializationContext> {

  static Jackson3Slot of(SettableBeanProperty property, DeserializationContext context) {
    return new Jackson3Slot(
            property.getType(),
            property,
            property.getValueDeserializer(),
            property.getValueTypeDeserializer(),
            true)
        .withoutOptional(context);
  }

  /** {@code member} is the field or method whose annotations give the type id, if one does. */
  static Jackson3Slot of(
      JavaType type, @Nullable AnnotatedMember member, DeserializationContext context) {
    return new Jackson3Slot(
            type,
            null,
            context.findContextualValueDeserializer(type, null),
            member == null
                ? context.findTypeDeserializer(type)
                : context.findPropertyTypeDeserializer(type, member),
            false)
        .withoutOptional(context);
  }

  private Jackson3Slot withoutOptional(DeserializationContext context) {
    return Bindings.isReference(type.getRawClass()) && isStandard() ? content(context) : this;
  }

  @Override
  public boolean isStandard() {
    return typeDeserializer == null
        && !(deserializer instanceof StdConvertingDeserializer)
        && deserializer.getClass().getName().startsWith("tools.jackson.");
  }

  @Override
  public boolean isFormatted() {
    return property != null && property.getAnnotation(JsonFormat.class) != null;
  }

  @Override
  public boolean isVisible(DeserializationContext context) {
    Class<?> view = context.getActiveView();
    return view == null || property == null || property.visibleInView(view);
  }

  @Override
  public Jackson3Slot content(DeserializationContext context) {
    JavaType content = type.getContentType();
    TypeDeserializer typed =
        content.getTypeHandler() instanceof TypeDeserializer onProperty
            ? onProperty
            : context.findTypeDeserializer(content);
    return new Jackson3Slot(
            content,
            property,
            contentReader(content, context),
            typed == null ? null : typed.forProperty(property),
            false)
        .withoutOptional(context);
  }

  @SuppressWarnings("unchecked") // Jackson's own callers take every deserializer as one of Object.
  private ValueDeserializer<Object> contentReader(
      JavaType content, DeserializationContext context) {
    if (content.getValueHandler() instanceof ValueDeserializer<?> own) {
      return (ValueDeserializer<Object>)
          context.handleSecondaryContextualization(own, property, content);
    }
    Object converting =
        top && property != null && property.getMember() != null
            ? context
                .getAnnotationIntrospector()
                .findDeserializationContentConverter(context.getConfig(), property.getMember())
            : null;
    if (property == null || converting == null) {
      return context.findContextualValueDeserializer(content, property);
    }
    Converter<Object, Object> converter =
        context.converterInstance(property.getMember(), converting);
    JavaType input = converter.getInputType(context.getTypeFactory());
    return new StdConvertingDeserializer<>(
        converter, input, context.findContextualValueDeserializer(input, property));
  }

  @Override
  public JsonBinding.@Nullable TypeId typeId() {
    return typeDeserializer == null
        ? null
        : new JsonBinding.TypeId(
            Objects.requireNonNullElse(
                typeDeserializer.getTypeInclusion(), JsonTypeInfo.As.PROPERTY),
            Objects.toString(typeDeserializer.getPropertyName(), ""));
  }

  @Override
  public @Nullable String name() {
    return property == null ? null : property.getName();
  }

  @Override
  public @Nullable Object read(Object json, DeserializationContext context) {
    TokenBuffer buffer = TokenBuffer.forGeneration();
    write(json, buffer);
    try (JsonParser parser = buffer.asParserOnFirstToken(context)) {
      return typeDeserializer == null
          ? deserializer.deserialize(parser, context)
          : deserializer.deserializeWithType(parser, context, typeDeserializer);
    }
  }

  @Override
  public ReadFailure explain(RuntimeException thrown) {
    return ReadFailure.ofJackson3(thrown);
  }

  @Override
  public boolean hasOwnKeyReader() {
    return type.getKeyType() != null && type.getKeyType().getValueHandler() != null;
  }

  @Override
  public Object readKey(String key, DeserializationContext context) {
    KeyDeserializer reader =
        type.getKeyType().getValueHandler() instanceof KeyDeserializer own
            ? own
            : context.findKeyDeserializer(type.getKeyType(), property);
    return requireNonNull(reader.deserializeKey(key, context));
  }

  private static void write(@Nullable Object json, TokenBuffer out) {
    if (json instanceof JsonObject object) {
      out.writeStartObject();
      for (int i = 0; i < object.size(); i++) {
        out.writeName(object.name(i));
        write(object.value(i), out);
      }
      out.writeEndObject();
    } else if (json instanceof List<?> list) {
      out.writeStartArray();
      list.forEach(element -> write(element, out));
      out.writeEndArray();
    } else {
      JacksonScalars.write(json, out);
    }
  }
}
