package io.stardao.dao.internal;

import io.stardao.exception.InvalidModelException;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.type.TypeFactory;

/** Reads what a DAO subclass declares. */
public final class DaoDeclarations {
  private static final int KEY_PARAMETER = 2;

  private DaoDeclarations() {}

  /** Fails now, rather than at the first load, if the DAO's {@code K} is not the model's key. */
  public static void checkKeyType(Class<?> dao, Class<?> base, Schema schema) {
    JavaType[] arguments =
        TypeFactory.createDefaultInstance().constructType(dao).findTypeParameters(base);
    if (arguments.length <= KEY_PARAMETER || arguments[KEY_PARAMETER].isJavaLangObject()) {
      return;
    }
    Class<?> declared = arguments[KEY_PARAMETER].getRawClass();
    List<Property> key = schema.keys().properties();
    Shape record = key.size() == 1 ? null : Shape.find(declared);
    for (Property property : key) {
      Property component = record == null ? null : record.property(property.name());
      if (key.size() == 1
          ? !declared.isAssignableFrom(property.valueClass())
          : component == null || component.valueClass() != property.valueClass()) {
        throw new InvalidModelException(
            schema.modelClass(),
            "key property '"
                + property
                + "' is a "
                + property.valueClass().getName()
                + ", but "
                + dao.getName()
                + " declares the key type "
                + declared.getName(),
            key.size() == 1
                ? "Make them the same"
                : "With a @SortKey, the key type must be a record with the components " + key);
      }
    }
  }

  /** Returns true if a subclass of {@code base} declares the no-argument method {@code name}. */
  public static boolean overrides(Class<?> dao, Class<?> base, String name) {
    return ownMethods(dao, base)
        .anyMatch(method -> method.getName().equals(name) && method.getParameterCount() == 0);
  }

  /** Returns true if a subclass of {@code base} has a {@code create} or {@code createAll}. */
  public static boolean overridesCreate(Class<?> dao, Class<?> base) {
    return ownMethods(dao, base).anyMatch(method -> method.getName().matches("create(All)?"));
  }

  private static Stream<Method> ownMethods(Class<?> dao, Class<?> base) {
    return Stream.<Class<?>>iterate(dao, type -> type != null && type != base, Class::getSuperclass)
        .flatMap(type -> Arrays.stream(type.getDeclaredMethods()));
  }
}
