package io.stardao.jackson2.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.deser.SettableBeanProperty;
import com.fasterxml.jackson.databind.deser.impl.UnsupportedTypeDeserializer;
import com.fasterxml.jackson.databind.deser.std.StdDelegatingDeserializer;
import com.fasterxml.jackson.databind.exc.InvalidDefinitionException;
import com.fasterxml.jackson.databind.exc.InvalidTypeIdException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import com.fasterxml.jackson.databind.util.Converter;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import io.stardao.update.internal.json.Bindings;
import io.stardao.update.internal.json.JsonBinding;
import io.stardao.update.internal.json.JsonObject;
import io.stardao.update.internal.json.ReadFailure;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A slot of a Jackson 2 mapper.
 *
 * @param top true if it is the property's own value, whose elements its annotations speak of
 */
record Jackson2Slot(
    JavaType type,
    @Nullable BeanProperty property,
    JsonDeserializer<Object> deserializer,
    @Nullable TypeDeserializer typeDeserializer,
    boolean top)
    implements JsonBinding.Slot<DeserializationContext> {

  static Jackson2Slot of(SettableBeanProperty property, DeserializationContext context) {

    return new Jackson2Slot(
            property.getType(),
            property,
            property.getValueDeserializer(),
            property.getValueTypeDeserializer(),
            true)
        .unwrapped(context);
  }

  static Jackson2Slot of(
      JavaType type, @Nullable BeanProperty property, DeserializationContext context) {
    TypeDeserializer typed =
        type.getTypeHandler() instanceof TypeDeserializer onProperty
            ? onProperty
            : UncheckedIo.get(
                () -> context.getFactory().findTypeDeserializer(context.getConfig(), type));
    return new Jackson2Slot(
            type,
            property,
            UncheckedIo.get(() -> readerOf(type, property, context)),
            typed == null ? null : typed.forProperty(property),
            false)
        .unwrapped(context);
  }

  @SuppressWarnings("unchecked") // Jackson's own callers take every deserializer as one of Object.
  private static JsonDeserializer<Object> readerOf(
      JavaType type, @Nullable BeanProperty property, DeserializationContext context)
      throws IOException {
    return type.getValueHandler() instanceof JsonDeserializer<?> own
        ? (JsonDeserializer<Object>) context.handleSecondaryContextualization(own, property, type)
        : context.findContextualValueDeserializer(type, property);
  }

  private Jackson2Slot unwrapped(DeserializationContext context) {
    return type.isReferenceType() && Bindings.isReference(type.getRawClass()) && isStandard()
        ? content(context)
        : this;
  }

  @Override
  public boolean isStandard() {
    String maker = deserializer.getClass().getName();
    return (maker.startsWith("com.fasterxml.jackson.") || maker.startsWith("io.stardao.jackson2."))
        && !(deserializer instanceof StdDelegatingDeserializer)
        && !(deserializer instanceof UnsupportedTypeDeserializer)
        && typeDeserializer == null;
  }

  @Override
  public boolean isFormatted() {
    return property != null && property.getAnnotation(JsonFormat.class) != null;
  }

  @Override
  public boolean isVisible(DeserializationContext context) {
    return context.getActiveView() == null
        || !(property instanceof SettableBeanProperty settable)
        || settable.visibleInView(context.getActiveView());
  }

  @Override
  public Jackson2Slot content(DeserializationContext context) {
    Object converting =
        top && property != null && property.getMember() != null
            ? context
                .getAnnotationIntrospector()
                .findDeserializationContentConverter(property.getMember())
            : null;
    if (property == null || converting == null) {
      return of(type.getContentType(), property, context);
    }
    return UncheckedIo.get(
        () -> {
          Converter<Object, Object> converter =
              context.converterInstance(property.getMember(), converting);
          JavaType input = converter.getInputType(context.getTypeFactory());
          return new Jackson2Slot(
              type.getContentType(),
              property,
              new StdDelegatingDeserializer<>(
                  converter, input, context.findContextualValueDeserializer(input, property)),
              null,
              false);
        });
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
    try (TokenBuffer buffer = new TokenBuffer(context.getParser().getCodec(), false)) {
      write(json, buffer);
      JsonParser parser = buffer.asParserOnFirstToken();
      return typeDeserializer == null
          ? deserializer.deserialize(parser, context)
          : deserializer.deserializeWithType(parser, context, typeDeserializer);
    } catch (IOException e) {
      if (e instanceof InvalidDefinitionException) {
        // The reader blames the client for whatever a slot throws, but this is the server's fault.
        context.setAttribute(InvalidDefinitionException.class, e);
      }
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public ReadFailure explain(RuntimeException thrown) {
    Throwable failure = thrown.getCause();
    List<Object> steps = new ArrayList<>();
    if (failure instanceof JsonMappingException mapping) {
      mapping
          .getPath()
          .forEach(
              step -> steps.add(Objects.requireNonNullElse(step.getFieldName(), step.getIndex())));
    }
    if (failure instanceof InvalidTypeIdException untyped) {
      return ReadFailure.ofType(steps, untyped.getTypeId());
    }
    return failure instanceof ValueInstantiationException && failure.getCause() != null
        ? ReadFailure.ofConstructor(steps, failure.getCause())
        : ReadFailure.ofValue(
            steps,
            failure instanceof MismatchedInputException mismatch ? mismatch.getTargetType() : null);
  }

  @Override
  public boolean hasOwnKeyReader() {
    return type.getKeyType() != null && type.getKeyType().getValueHandler() != null;
  }

  @Override
  public Object readKey(String key, DeserializationContext context) {
    return requireNonNull(
        UncheckedIo.get(
            () ->
                (type.getKeyType().getValueHandler() instanceof KeyDeserializer own
                        ? own
                        : context.findKeyDeserializer(type.getKeyType(), property))
                    .deserializeKey(key, context)));
  }

  private static void write(@Nullable Object json, TokenBuffer out) throws IOException {
    if (json instanceof JsonObject object) {
      out.writeStartObject();
      for (int i = 0; i < object.size(); i++) {
        out.writeFieldName(object.name(i));
        write(object.value(i), out);
      }
      out.writeEndObject();
    } else if (json instanceof List<?> list) {
      out.writeStartArray();
      for (Object element : list) {
        write(element, out);
      }
      out.writeEndArray();
    } else if (json instanceof String text) {
      out.writeString(text);
    } else if (json instanceof Boolean flag) {
      out.writeBoolean(flag);
    } else if (json instanceof BigDecimal number) {
      out.writeNumber(number);
    } else if (json instanceof BigInteger number) {
      out.writeNumber(number);
    } else if (json instanceof Long number) {
      out.writeNumber(number.longValue());
    } else if (json instanceof Integer number) {
      out.writeNumber(number.intValue());
    } else if (json == null) {
      out.writeNull();
    } else {
      out.writeEmbeddedObject(json);
    }
  }
}
