package io.stardao.mapping.internal.jackson;

import com.fasterxml.jackson.annotation.JsonFormat;
import io.stardao.mapping.internal.codec.BsonValues;
import io.stardao.mapping.internal.codec.Codec;
import io.stardao.mapping.internal.codec.DriverValueCodec;
import io.stardao.mapping.internal.codec.ScalarCodec;
import io.stardao.mapping.internal.codec.UntypedCodec;
import io.stardao.mapping.internal.tree.TreeReader;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.ValueType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.std.StdScalarDeserializer;
import tools.jackson.databind.module.SimpleDeserializers;
import tools.jackson.databind.module.SimpleSerializers;
import tools.jackson.databind.ser.std.StdScalarSerializer;

/** Gives dates, UUIDs and ObjectIds their stored format inside a value that Jackson writes. */
final class BridgeScalars extends JacksonModule {
  /** The key of the context attribute that says which units Stardao 0.3 used in this store. */
  static final String MILLIS = "io.stardao.millis";

  static boolean owns(Class<?> serializer) {
    return serializer == Embed.class;
  }

  private static @Nullable Scalar bridged(JavaType type) {
    Scalar scalar = Scalar.of(type.getRawClass());
    return scalar == null
            || scalar.isNumber()
            || scalar == Scalar.STRING
            || scalar == Scalar.BOOLEAN
            || scalar == Scalar.CHAR
        ? null
        : scalar;
  }

  @Override
  public String getModuleName() {
    return "StardaoStorage";
  }

  @Override
  public tools.jackson.core.Version version() {
    return tools.jackson.core.Version.unknownVersion();
  }

  @Override
  public void setupModule(SetupContext context) {
    context.addDeserializerModifier(new EnumAliases());
    context.addSerializers(
        new SimpleSerializers() {

          @Override
          public @Nullable ValueSerializer<?> findSerializer(
              SerializationConfig config,
              JavaType type,
              BeanDescription.Supplier description,
              JsonFormat.Value format) {
            return bridged(type) == null && !UntypedCodec.isOfDriver(type.getRawClass())
                ? null
                : new Embed();
          }
        });
    context.addDeserializers(
        new SimpleDeserializers() {
          @Override
          public @Nullable ValueDeserializer<?> findBeanDeserializer(
              JavaType type, DeserializationConfig config, BeanDescription.Supplier description) {
            if (UntypedCodec.isOfDriver(type.getRawClass())
                && ValueType.of(type.getRawClass()).isBson()) {
              return new DecodeBson(type);
            }
            Scalar scalar = bridged(type);
            return scalar == null ? null : new Decode(type, new ScalarCodec(scalar));
          }
        });
  }

  private static final class Embed extends StdScalarSerializer<Object> {
    Embed() {
      super(Object.class);
    }

    @Override
    public void serialize(Object value, JsonGenerator generator, SerializationContext context) {
      generator.writeEmbeddedObject(value);
    }
  }

  private static final class DecodeBson extends StdScalarDeserializer<Object> {
    DecodeBson(JavaType type) {
      super(type);
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) {
      return DriverValueCodec.of(handledType())
          .read(new TreeReader(exact(PlainTokens.read(parser)), false));
    }

    /** Jackson was handed the driver's own objects. */
    private static @Nullable Object exact(@Nullable Object value) {
      if (value instanceof List<?> list) {
        return list.stream().map(DecodeBson::exact).toList();
      }
      if (value instanceof Map<?, ?> map) {
        Map<Object, @Nullable Object> members = new LinkedHashMap<>();
        map.forEach((name, member) -> members.put(name, exact(member)));
        return members;
      }
      return value != null && UntypedCodec.isOfDriver(value.getClass())
          ? BsonValues.exactOf(value)
          : value;
    }
  }

  private static final class Decode extends StdScalarDeserializer<Object> {
    private final Codec codec;

    Decode(JavaType type, Codec codec) {
      super(type);
      this.codec = codec;
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) {
      return codec.read(
          new TreeReader(PlainTokens.read(parser), (Boolean) context.getAttribute(MILLIS)));
    }
  }
}
