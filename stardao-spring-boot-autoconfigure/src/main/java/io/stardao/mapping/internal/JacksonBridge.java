package io.stardao.mapping.internal;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.stardao.model.internal.JacksonProperties;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.StorageAnnotations;
import io.stardao.model.internal.Wrapper;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.JacksonSerializable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.deser.AbstractDeserializer;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.std.ToStringSerializer;
import tools.jackson.databind.util.ClassUtil;
import tools.jackson.databind.util.TokenBuffer;

/**
 * The storage mapper, for the values that only Jackson can write: custom-serialized and polymorphic
 * ones.
 */
final class JacksonBridge {
  private static final String READ = "io.stardao.read";

  private final JsonMapper mapper;
  private final Codec untyped;

  JacksonBridge(List<JacksonModule> modules, Codec untyped) {
    this.untyped = untyped;
    this.mapper =
        StorageAnnotations.mapperBuilder(new BridgeAnnotations())
            .enable(JsonNodeFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .disable(
                EnumFeature.READ_ENUMS_USING_TO_STRING, EnumFeature.WRITE_ENUMS_USING_TO_STRING)
            .disable(
                DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES,
                DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .changeDefaultPropertyInclusion(
                all -> all.withValueInclusion(JsonInclude.Include.NON_ABSENT))
            .addModule(new BridgeScalars())
            .addModules(modules)
            .build();
  }

  /** Returns true if a storage module gives {@code type} a serializer of its own. */
  boolean hasModuleSerializer(JavaType type) {
    AtomicBoolean custom = new AtomicBoolean();
    serialize(
        (generator, context) -> {
          Class<?> serializer = context.findValueSerializer(type).getClass();
          custom.set(
              !BridgeScalars.owns(serializer)
                  && (!serializer.getName().startsWith("tools.jackson.")
                      || serializer == ToStringSerializer.class
                      || serializer
                          .getSimpleName()
                          .matches("Std(Delegating|Converting)Serializer")));
        });
    return custom.get();
  }

  /** Returns true if Jackson, with the storage modules, can make a {@code type}. */
  boolean canRead(JavaType type) {
    try {
      return (Boolean)
          deserialize(
              true,
              false,
              (parser, context) -> {
                ValueDeserializer<Object> reader =
                    context.findContextualValueDeserializer(type, null);
                if (reader instanceof BeanDeserializerBase bean) {
                  return bean.getValueInstantiator().canInstantiate()
                      && bean.getPropertyCount() > 0
                      && !ClassUtil.isJDKClass(type.getRawClass());
                }
                return !(reader instanceof AbstractDeserializer
                    || reader.getClass().getSimpleName().startsWith("Unsupported"));
              });
    } catch (JacksonException | IllegalArgumentException unreadable) {
      return false;
    }
  }

  /** Returns the codec of a type that is customized wherever it stands. */
  Codec forType(JavaType type) {
    return new Bridged(
        value ->
            (generator, context) ->
                context
                    .findTypedValueSerializer(
                        type.isContainerType() || type.isReferenceType()
                            ? type
                            : context.constructSpecializedType(type, value.getClass()),
                        true)
                    .serialize(value, generator, context),
        (parser, context) -> context.readValue(parser, type));
  }

  /** Returns the codec of a property whose own annotations customize it. */
  Codec forProperty(Shape shape, Property property) {
    return new Bridged(
        value ->
            (generator, context) ->
                JacksonProperties.write(shape, property.storageName(), value, generator, context),
        (parser, context) -> {
          BeanDeserializerBase bean = JacksonProperties.beanReader(context, shape);
          SettableBeanProperty reader =
              bean == null
                  ? null
                  : JacksonProperties.reader(bean, property, property.storageName());
          return Wrapper.unwrap(
              reader == null
                  ? context.readValue(parser, property.declaredType())
                  : reader.deserialize(parser, context));
        });
  }

  private TokenBuffer serialize(BiConsumer<JsonGenerator, SerializationContext> writing) {
    return mapper.writeValueIntoBuffer(new Writing(writing));
  }

  private Object deserialize(Object plain, boolean legacyTimesAreMillis, Reader reader) {
    Object value =
        mapper
            .readerFor(Reading.class)
            .withAttribute(READ, reader)
            .withAttribute(BridgeScalars.MILLIS, legacyTimesAreMillis)
            .<Reading>readValue(PlainTokens.write(plain))
            .value();
    if (value == null) {
      throw new Misfit("is read as null by its deserializer");
    }
    return value;
  }

  @FunctionalInterface
  private interface Reader {
    @Nullable Object read(JsonParser parser, DeserializationContext context);
  }

  private final class Bridged implements Codec {
    private final Function<Object, BiConsumer<JsonGenerator, SerializationContext>> writer;
    private final Reader reader;

    Bridged(
        Function<Object, BiConsumer<JsonGenerator, SerializationContext>> writer, Reader reader) {
      this.writer = writer;
      this.reader = reader;
    }

    @Override
    public void write(ValueWriter out, Object value) {
      Codec.writeNullable(untyped, out, PlainTokens.read(serialize(writer.apply(value))));
    }

    @Override
    public Object read(ValueReader in) {
      return deserialize(Codec.plain().read(in), in.legacyTimesAreMillis(), reader);
    }
  }

  /**
   * Jackson hands out its contexts only to what it writes and reads, so these two stand in for the
   * value.
   */
  private static final class Writing extends JacksonSerializable.Base {
    private final BiConsumer<JsonGenerator, SerializationContext> writing;

    Writing(BiConsumer<JsonGenerator, SerializationContext> writing) {
      this.writing = writing;
    }

    @Override
    public void serialize(JsonGenerator generator, SerializationContext context) {
      writing.accept(generator, context);
    }

    @Override
    public void serializeWithType(
        JsonGenerator generator, SerializationContext context, TypeSerializer unused) {
      serialize(generator, context);
    }
  }

  @JsonDeserialize(using = ReadingDeserializer.class)
  private record Reading(@Nullable Object value) {}

  static final class ReadingDeserializer extends ValueDeserializer<Object> {
    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) {
      return new Reading(((Reader) context.getAttribute(READ)).read(parser, context));
    }
  }
}
