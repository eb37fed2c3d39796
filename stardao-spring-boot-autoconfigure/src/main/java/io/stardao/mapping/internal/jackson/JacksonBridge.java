package io.stardao.mapping.internal.jackson;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.stardao.mapping.internal.codec.Codec;
import io.stardao.mapping.internal.codec.MapKeys;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.ValueReader;
import io.stardao.mapping.internal.tree.ValueWriter;
import io.stardao.model.internal.OptionalForm;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.introspect.Introspector;
import io.stardao.model.internal.introspect.JacksonContexts;
import io.stardao.model.internal.introspect.JacksonProperties;
import io.stardao.model.internal.introspect.StorageAnnotations;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.ser.std.ToStringSerializer;
import tools.jackson.databind.util.TokenBuffer;

/** The storage mapper, for the values that only Jackson can write. */
public final class JacksonBridge {
  private final JsonMapper mapper;
  private final Codec untyped;

  public JacksonBridge(List<JacksonModule> modules, Codec untyped, BridgeAnnotations annotations) {
    this.untyped = untyped;
    this.mapper =
        StorageAnnotations.mapperBuilder(annotations)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .disable(
                EnumFeature.READ_ENUMS_USING_TO_STRING, EnumFeature.WRITE_ENUMS_USING_TO_STRING)
            .enable(EnumFeature.READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE)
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
  public boolean hasModuleSerializer(JavaType type) {
    AtomicBoolean custom = new AtomicBoolean();
    JacksonContexts.write(
        mapper,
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

  /** Returns true if Jackson or a storage module has a deserializer made for {@code type}. */
  public boolean hasDedicatedReader(JavaType type) {
    return JacksonProperties.hasDedicatedReader(mapper, own(type));
  }

  /** Returns true if Jackson, with the storage modules, can make a {@code type} in any way. */
  public boolean hasReader(JavaType type) {
    return JacksonProperties.hasReader(mapper, own(type));
  }

  public boolean hasKeyReader(JavaType key) {
    return JacksonContexts.ask(mapper, context -> context.findKeyDeserializer(key, null) != null);
  }

  /** Returns the shape that the storage modules' mix-ins give a class, or null. */
  public @Nullable Shape shapeOf(JavaType type) {
    return Introspector.shapeUnder(mapper, type);
  }

  /** Returns the codec of a type that is customized wherever it stands. */
  public Codec forType(JavaType declared) {
    JavaType type = own(declared);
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
  public Codec forProperty(Shape shape, Property property) {
    return new Bridged(
        value ->
            (generator, context) ->
                JacksonProperties.write(shape, property.storageName(), value, generator, context),
        (parser, context) -> {
          BeanDeserializerBase bean = JacksonProperties.beanReader(context, shape);
          SettableBeanProperty reader =
              bean == null
                  ? null
                  : JacksonProperties.reader(bean, shape, property, property.storageName());
          return OptionalForm.unwrap(
              reader == null
                  ? context.readValue(parser, own(property.declaredType()))
                  : reader.deserialize(parser, context));
        });
  }

  /** Returns the keys of a map as Jackson encodes them. */
  public MapKeys forKeys(JavaType type) {
    return new MapKeys() {
      @Override
      public String nameOf(Object key) {
        TokenBuffer tokens =
            JacksonContexts.write(
                mapper,
                (generator, context) -> {
                  generator.writeStartObject();
                  context.findKeySerializer(type, null).serialize(key, generator, context);
                  generator.writeNull();
                  generator.writeEndObject();
                });
        Map<?, ?> entry = (Map<?, ?>) requireNonNull(PlainTokens.read(tokens));
        String name = (String) entry.keySet().iterator().next();
        // Jackson's encoding of a Locale with a script, or of a zone, is not the whole of it.
        return name.isEmpty() || readsBack(name, key)
            ? name
            : MapKeys.fullName(key, this::readsBack);
      }

      private boolean readsBack(String name, Object key) {
        try {
          return MapKeys.isSame(keyOf(name), key);
        } catch (RuntimeException unreadable) {
          return false;
        }
      }

      @Override
      public Object keyOf(String name) {
        return read(
            true,
            false,
            (parser, context) ->
                context.findKeyDeserializer(type, null).deserializeKey(name, context));
      }
    };
  }

  private JavaType own(JavaType type) {
    return JacksonProperties.typeFor(mapper.getTypeFactory(), type);
  }

  private Object read(Object plain, boolean legacyTimesAreMillis, JacksonContexts.Reading reading) {
    Object value =
        JacksonContexts.read(
            mapper.reader().withAttribute(BridgeScalars.MILLIS, legacyTimesAreMillis),
            PlainTokens.write(plain),
            reading);
    if (value == null) {
      throw new CodecException("is read as null by its deserializer");
    }
    return value;
  }

  private final class Bridged implements Codec {
    private final Function<Object, BiConsumer<JsonGenerator, SerializationContext>> writer;
    private final JacksonContexts.Reading reader;

    Bridged(
        Function<Object, BiConsumer<JsonGenerator, SerializationContext>> writer,
        JacksonContexts.Reading reader) {
      this.writer = writer;
      this.reader = reader;
    }

    @Override
    public void write(ValueWriter out, Object value) {
      if (value instanceof Pattern pattern
          && Pattern.compile(pattern.pattern()).flags() != pattern.flags()) {
        throw new CodecException(
            "has flags that would not be stored: write them into the pattern, as in (?i)");
      }
      Codec.writeNullable(
          untyped, out, PlainTokens.read(JacksonContexts.write(mapper, writer.apply(value))));
    }

    @Override
    public Object read(ValueReader in) {
      return JacksonBridge.this.read(Codec.plain().read(in), in.legacyTimesAreMillis(), reader);
    }
  }
}
