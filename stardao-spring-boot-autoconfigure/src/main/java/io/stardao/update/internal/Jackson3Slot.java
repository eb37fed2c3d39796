package io.stardao.update.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.stardao.model.internal.JacksonScalars;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.AnnotationIntrospector;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.std.StdConvertingDeserializer;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.util.TokenBuffer;

/** A slot of a Jackson 3 mapper. */
record Jackson3Slot(
    JavaType type,
    @Nullable SettableBeanProperty property,
    ValueDeserializer<Object> deserializer,
    @Nullable TypeDeserializer typeDeserializer,
    boolean customContent)
    implements JsonBinding.Slot<DeserializationContext> {

  static Jackson3Slot of(SettableBeanProperty property, DeserializationContext context) {
    AnnotatedMember member = property.getMember();
    AnnotationIntrospector annotations = context.getAnnotationIntrospector();
    DeserializationConfig config = context.getConfig();
    boolean customContent =
        annotations.findContentDeserializer(config, member) != null
            || annotations.findKeyDeserializer(config, member) != null
            || annotations.findDeserializationContentConverter(config, member) != null;
    return new Jackson3Slot(
            property.getType(),
            property,
            property.getValueDeserializer(),
            property.getValueTypeDeserializer(),
            customContent)
        .withoutOptional(context);
  }

  static Jackson3Slot of(JavaType type, DeserializationContext context) {
    return new Jackson3Slot(
            type,
            null,
            context.findContextualValueDeserializer(type, null),
            context.findTypeDeserializer(type),
            false)
        .withoutOptional(context);
  }

  private Jackson3Slot withoutOptional(DeserializationContext context) {
    return type.isReferenceType() && isStandard() ? content(context) : this;
  }

  @Override
  public boolean isStandard() {
    return typeDeserializer == null
        && !customContent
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
        context.findContextualValueDeserializer(content, property),
        typed == null ? null : typed.forProperty(property),
        false);
  }

  @Override
  public @Nullable String typeIdName() {
    if (typeDeserializer == null) {
      return null;
    }
    JsonTypeInfo.As inclusion = typeDeserializer.getTypeInclusion();
    return inclusion == JsonTypeInfo.As.WRAPPER_ARRAY || inclusion == JsonTypeInfo.As.WRAPPER_OBJECT
        ? null
        : Objects.toString(typeDeserializer.getPropertyName(), "");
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
  public Object readKey(String key, DeserializationContext context) {
    return requireNonNull(
        context.findKeyDeserializer(type.getKeyType(), property).deserializeKey(key, context));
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
