package io.stardao.jersey;

import com.fasterxml.jackson.core.Version;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.deser.Deserializers;
import com.fasterxml.jackson.databind.ser.Serializers;
import io.stardao.exception.DataValidationException;
import io.stardao.update.Update;
import io.stardao.update.UpdateSettings;
import io.stardao.update.internal.ReadLimits;
import org.jspecify.annotations.Nullable;

/**
 * Lets a Jackson 2 mapper read and write {@link Update}s at any position, and an {@code ObjectId}
 * as its hexadecimal text. {@link StardaoFeature} registers it on the server's mapper; register it
 * yourself on any other. It does not need JAX-RS.
 *
 * <p>An update that cannot be read throws {@link DataValidationException}. Below the root, Jackson
 * wraps that in a {@code JsonMappingException}.
 */
public final class StardaoJackson2Module extends com.fasterxml.jackson.databind.Module {
  /** Jackson drops a second module with an equal id, so other settings must make another id. */
  private record TypeId(ReadLimits limits) {}

  private final ReadLimits limits;

  /** Creates a module with the default settings. */
  public StardaoJackson2Module() {
    this(UpdateSettings.defaults());
  }

  /** Creates a module that reads updates with {@code settings}. */
  public StardaoJackson2Module(UpdateSettings settings) {
    this.limits = settings.limits();
  }

  static boolean isOn(ObjectMapper mapper) {
    return mapper.getRegisteredModuleIds().stream().anyMatch(TypeId.class::isInstance);
  }

  @Override
  public String getModuleName() {
    return "StardaoJackson2Module";
  }

  @Override
  public Object getTypeId() {
    return new TypeId(limits);
  }

  @Override
  public Version version() {
    return Version.unknownVersion();
  }

  @Override
  public void setupModule(SetupContext context) {
    context.addDeserializers(
        new Deserializers.Base() {
          @Override
          public @Nullable JsonDeserializer<?> findBeanDeserializer(
              JavaType type, DeserializationConfig config, BeanDescription bean)
              throws JsonMappingException {
            return type.hasRawClass(Update.class) || type.hasRawClass(CreateBody.class)
                ? new Jackson2BodyDeserializer(type, config, limits)
                : null;
          }
        });
    context.addSerializers(
        new Serializers.Base() {
          @Override
          public @Nullable JsonSerializer<?> findSerializer(
              SerializationConfig config, JavaType type, BeanDescription bean) {
            return type.hasRawClass(Update.class) ? new Jackson2UpdateSerializer(config) : null;
          }
        });
    try {
      Class.forName("org.bson.types.ObjectId", false, getClass().getClassLoader());
    } catch (ClassNotFoundException noBson) {
      return;
    }
    Jackson2ObjectIds.addTo(context);
  }
}
