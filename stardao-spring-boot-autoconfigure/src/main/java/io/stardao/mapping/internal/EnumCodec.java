package io.stardao.mapping.internal;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.stardao.annotation.StorageName;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Map;

/**
 * An enum, stored as its constant's {@code @JsonProperty} or else its name; never as {@code
 * toString()}.
 */
final class EnumCodec implements Codec {
  private final String[] names;
  private final Map<String, Object> constants = new HashMap<>();

  EnumCodec(Class<?> type) {
    Object[] all = type.getEnumConstants();
    names = new String[all.length];
    for (Object constant : all) {
      Enum<?> value = (Enum<?>) constant;
      String name = storedName(type, value);
      names[position(value)] = name;
      constants.put(name, value);
      constants.putIfAbsent(value.name(), value);
    }
  }

  private static String storedName(Class<?> type, Enum<?> constant) {
    for (Field field : type.getFields()) {
      if (field.getName().equals(constant.name())) {
        StorageName stored = field.getAnnotation(StorageName.class);
        JsonProperty named = field.getAnnotation(JsonProperty.class);
        return stored != null
            ? stored.value()
            : named == null || named.value().isEmpty() ? constant.name() : named.value();
      }
    }
    return constant.name();
  }

  @SuppressWarnings("EnumOrdinal") // Only an index into this instance's own table.
  private static int position(Object constant) {
    return ((Enum<?>) constant).ordinal();
  }

  String nameOf(Object constant) {
    return names[position(constant)];
  }

  Object constantOf(String name) {
    Object constant = constants.get(name);
    if (constant == null) {
      throw new Misfit("is not a constant of its enum");
    }
    return constant;
  }

  @Override
  public void write(ValueWriter out, Object value) {
    out.writeString(nameOf(value));
  }

  @Override
  public Object read(ValueReader in) {
    return constantOf(ScalarCodec.text(in));
  }
}
