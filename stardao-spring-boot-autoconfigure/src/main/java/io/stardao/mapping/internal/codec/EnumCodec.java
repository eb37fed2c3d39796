package io.stardao.mapping.internal.codec;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import io.stardao.annotation.StorageName;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.ValueReader;
import io.stardao.mapping.internal.tree.ValueWriter;
import io.stardao.model.internal.InstanceAccess;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An enum, stored as its constant's {@code @JsonProperty} or else its name; never as {@code
 * toString()}. It also loads from a constant's {@code @JsonAlias} or {@code @JsonValue}, and from
 * any other name as the {@code @JsonEnumDefaultValue}, or as what its {@code @JsonCreator} gives.
 */
public final class EnumCodec implements Codec, MapKeys {
  private static final String UNKNOWN = "is not a constant of its enum";

  private final String[] names;
  private final Map<String, Object> constants = new LinkedHashMap<>();
  private final @Nullable Object fallback;
  private final @Nullable Method creator;

  public EnumCodec(Class<?> type) {
    Object[] all = type.getEnumConstants();
    names = new String[all.length];
    for (Object constant : all) {
      names[position(constant)] = storedName(constant);
      constants.put(nameOf(constant), constant);
    }
    // A stored name outranks every other encoding.
    for (Object constant : all) {
      otherNames(constant).forEach(name -> constants.putIfAbsent(name, constant));
    }
    fallback =
        Arrays.stream(all)
            .filter(constant -> fieldOf(constant).isAnnotationPresent(JsonEnumDefaultValue.class))
            .findFirst()
            .orElse(null);
    creator =
        Arrays.stream(type.getDeclaredMethods())
            .filter(EnumCodec::createsFromText)
            .findFirst()
            .orElse(null);
  }

  private static boolean createsFromText(Method method) {
    JsonCreator mark = method.getAnnotation(JsonCreator.class);
    return mark != null
        && mark.mode() != JsonCreator.Mode.DISABLED
        && Modifier.isStatic(method.getModifiers())
        && method.getParameterCount() == 1
        && method.getParameterTypes()[0].isAssignableFrom(String.class)
        && method.trySetAccessible();
  }

  private static String storedName(Object constant) {
    Field field = fieldOf(constant);
    StorageName stored = field.getAnnotation(StorageName.class);
    JsonProperty named = field.getAnnotation(JsonProperty.class);
    return stored != null
        ? stored.value()
        : named == null || named.value().isEmpty() ? field.getName() : named.value();
  }

  private static List<String> otherNames(Object constant) {
    Field field = fieldOf(constant);
    List<String> others = new ArrayList<>(List.of(field.getName()));
    JsonAlias aliases = field.getAnnotation(JsonAlias.class);
    Collections.addAll(others, aliases == null ? new String[0] : aliases.value());
    Class<?> type = field.getDeclaringClass();
    Stream.<AccessibleObject[]>of(
            type.getDeclaredFields(), type.getDeclaredMethods(), type.getMethods())
        .flatMap(Arrays::stream)
        .filter(member -> member.isAnnotationPresent(JsonValue.class) && member.trySetAccessible())
        .forEach(member -> others.add(String.valueOf(valueOf(member, constant))));
    return others;
  }

  private static @Nullable Object valueOf(AccessibleObject member, Object constant) {
    try {
      return member instanceof Field field
          ? field.get(constant)
          : ((Method) member).invoke(constant);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  public static Field fieldOf(Object constant) {
    Enum<?> value = (Enum<?>) constant;
    try {
      return value.getDeclaringClass().getField(value.name());
    } catch (NoSuchFieldException e) {
      throw new IllegalStateException(e);
    }
  }

  @SuppressWarnings("EnumOrdinal") // Only an index into this instance's own table.
  private static int position(Object constant) {
    return ((Enum<?>) constant).ordinal();
  }

  @Override
  public String nameOf(Object constant) {
    return names[position(constant)];
  }

  @Override
  public Object keyOf(String name) {
    Object constant = constants.getOrDefault(name, fallback);
    return constant != null ? constant : created(name);
  }

  private Object created(String name) {
    Object constant;
    try {
      constant = creator == null ? null : creator.invoke(null, name);
    } catch (ReflectiveOperationException refused) {
      throw new CodecException(UNKNOWN, InstanceAccess.unchecked(refused));
    }
    if (constant == null) {
      throw new CodecException(UNKNOWN);
    }
    return constant;
  }

  @Override
  public List<String> formerNamesOf(Object constant) {
    return constants.keySet().stream()
        .filter(
            name ->
                constant.equals(constants.get(name))
                    && !name.equals(nameOf(constant))
                    && !name.isEmpty())
        .toList();
  }

  @Override
  public void write(ValueWriter out, Object value) {
    out.writeString(nameOf(value));
  }

  @Override
  public Object read(ValueReader in) {
    return keyOf(ScalarCodec.text(in));
  }
}
