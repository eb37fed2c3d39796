package io.stardao.jackson;

import org.bson.types.ObjectId;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.deser.std.FromStringDeserializer;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.std.ToStringSerializer;

/** An {@code ObjectId} as text. A class of its own, since the BSON library is optional. */
final class ObjectIdJson {
  private ObjectIdJson() {}

  static JacksonModule module() {
    return new SimpleModule("StardaoObjectId")
        .addSerializer(ObjectId.class, ToStringSerializer.instance)
        .addDeserializer(ObjectId.class, new FromText())
        .addKeyDeserializer(ObjectId.class, new FromKey());
  }

  private static final class FromText extends FromStringDeserializer<ObjectId> {
    FromText() {
      super(ObjectId.class);
    }

    @Override
    protected ObjectId _deserialize(String text, DeserializationContext context) {
      return new ObjectId(text);
    }
  }

  private static final class FromKey extends KeyDeserializer {
    @Override
    public Object deserializeKey(String key, DeserializationContext context) {
      return ObjectId.isValid(key)
          ? new ObjectId(key)
          : context.handleWeirdKey(ObjectId.class, key, "not 24 hexadecimal digits");
    }
  }
}
