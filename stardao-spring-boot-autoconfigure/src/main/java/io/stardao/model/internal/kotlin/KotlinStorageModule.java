package io.stardao.model.internal.kotlin;

import com.fasterxml.jackson.annotation.JsonFormat;
import io.stardao.model.internal.Delegate;
import io.stardao.model.internal.Shape;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.Version;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.Deserializers;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.ValueInstantiators;
import tools.jackson.databind.ser.Serializers;

/**
 * Makes the storage mapper treat Kotlin's classes as the codecs do. Jackson's own Kotlin module
 * would store other names, and load a default in place of a null.
 */
final class KotlinStorageModule extends JacksonModule {
  @Override
  public String getModuleName() {
    return "StardaoKotlinStorage";
  }

  @Override
  public Version version() {
    return Version.unknownVersion();
  }

  @Override
  public void setupModule(SetupContext context) {
    context.addSerializers(new Writers(false));
    context.addKeySerializers(new Writers(true));
    context.addDeserializers(new Readers());
    context.addKeyDeserializers((type, config, description) -> keyReader(delegateOf(type)));
    context.addValueInstantiators(
        new ValueInstantiators.Base() {
          @Override
          public ValueInstantiator modifyValueInstantiator(
              DeserializationConfig config,
              BeanDescription.Supplier bean,
              ValueInstantiator plain) {
            return KotlinClass.isKotlin(bean.getBeanClass())
                ? new KotlinInstantiator(plain)
                : plain;
          }
        });
  }

  private static @Nullable Delegate delegateOf(JavaType type) {
    return ValueClass.of(type.getRawClass()) == null
        ? null
        : Shape.introspect(type.getRawClass()).delegate();
  }

  private static @Nullable KeyDeserializer keyReader(@Nullable Delegate delegate) {
    return delegate == null
        ? null
        : new KeyDeserializer() {
          @Override
          public Object deserializeKey(String key, DeserializationContext context) {
            return delegate.wrap(
                context
                    .findKeyDeserializer(delegate.type().javaType(), null)
                    .deserializeKey(key, context));
          }
        };
  }

  private static final class Writers extends Serializers.Base {
    private final boolean ofKeys;

    Writers(boolean ofKeys) {
      this.ofKeys = ofKeys;
    }

    @Override
    public @Nullable ValueSerializer<?> findSerializer(
        SerializationConfig config,
        JavaType type,
        BeanDescription.Supplier bean,
        JsonFormat.Value format) {
      Delegate delegate = delegateOf(type);
      if (delegate == null) {
        return null;
      }
      JavaType content = delegate.type().javaType();
      return new ValueSerializer<>() {
        @Override
        public void serialize(Object value, JsonGenerator generator, SerializationContext context) {
          (ofKeys
                  ? context.findKeySerializer(content, null)
                  : context.findTypedValueSerializer(content, true))
              .serialize(delegate.unwrap(value), generator, context);
        }
      };
    }
  }

  private static final class Readers extends Deserializers.Base {
    @Override
    public @Nullable ValueDeserializer<?> findBeanDeserializer(
        JavaType type, DeserializationConfig config, BeanDescription.Supplier bean) {
      Delegate delegate = delegateOf(type);
      return delegate == null
          ? null
          : new ValueDeserializer<>() {
            @Override
            public Object deserialize(JsonParser parser, DeserializationContext context) {
              return delegate.wrap(context.readValue(parser, delegate.type().javaType()));
            }
          };
    }

    @Override
    public boolean hasDeserializerFor(DeserializationConfig config, Class<?> type) {
      return ValueClass.of(type) != null;
    }
  }
}
