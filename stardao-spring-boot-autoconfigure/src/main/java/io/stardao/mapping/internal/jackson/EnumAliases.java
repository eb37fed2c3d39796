package io.stardao.mapping.internal.jackson;

import com.fasterxml.jackson.annotation.JsonAlias;
import io.stardao.mapping.internal.codec.EnumCodec;
import java.util.HashMap;
import java.util.Map;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.std.DelegatingDeserializer;

/**
 * Lets an enum load from a {@code @JsonAlias}, which Jackson overlooks beside a {@code @JsonValue}.
 */
final class EnumAliases extends ValueDeserializerModifier {
  @Override
  public ValueDeserializer<?> modifyEnumDeserializer(
      DeserializationConfig config,
      JavaType type,
      BeanDescription.Supplier description,
      ValueDeserializer<?> standard) {
    Map<String, Object> aliases = new HashMap<>();
    for (Object constant : type.getRawClass().getEnumConstants()) {
      JsonAlias declared = EnumCodec.fieldOf(constant).getAnnotation(JsonAlias.class);
      for (String alias : declared == null ? new String[0] : declared.value()) {
        aliases.put(alias, constant);
      }
    }
    return aliases.isEmpty() || description.get().findJsonValueAccessor() == null
        ? standard
        : new Aliased(standard, aliases);
  }

  private static final class Aliased extends DelegatingDeserializer {
    private final Map<String, Object> aliases;

    Aliased(ValueDeserializer<?> standard, Map<String, Object> aliases) {
      super(standard);
      this.aliases = aliases;
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> standard) {
      return new Aliased(standard, aliases);
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) {
      Object renamed =
          parser.currentToken().isScalarValue() ? aliases.get(parser.getString()) : null;
      return renamed != null ? renamed : super.deserialize(parser, context);
    }
  }
}
