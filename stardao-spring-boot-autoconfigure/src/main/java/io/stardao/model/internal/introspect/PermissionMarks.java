package io.stardao.model.internal.introspect;

import io.stardao.annotation.Creatable;
import io.stardao.annotation.Updatable;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.util.ClassUtil;

/** Finds {@code @Updatable} and {@code @Creatable} inside a type that cannot be opened. */
public final class PermissionMarks {
  private static final ClassValue<Boolean> CACHE =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return new PermissionMarks().search(type);
        }
      };

  private final Set<Class<?>> seen = new HashSet<>();

  private PermissionMarks() {}

  /** Returns true if the class, a type argument or anything that their fields hold marks one. */
  public static boolean within(JavaType type) {
    return (!ClassUtil.isJDKClass(type.getRawClass()) && CACHE.get(type.getRawClass()))
        || type.getBindings().getTypeParameters().stream().anyMatch(PermissionMarks::within);
  }

  private boolean search(Type type) {
    if (type instanceof ParameterizedType generic) {
      return search(generic.getRawType())
          || Arrays.stream(generic.getActualTypeArguments()).anyMatch(this::search);
    }
    if (type instanceof WildcardType wildcard) {
      return search(wildcard.getUpperBounds()[0]);
    }
    if (type instanceof GenericArrayType array) {
      return search(array.getGenericComponentType());
    }
    // A type variable stands for an argument, which is searched where it is given.
    if (!(type instanceof Class<?> raw) || !seen.add(raw)) {
      return false;
    }
    if (raw.isArray()) {
      return search(raw.getComponentType());
    }
    return Stream.<AnnotatedElement>concat(
                ImplicitNames.fieldsOf(raw), ImplicitNames.methodsOf(raw))
            .anyMatch(
                each ->
                    each.isAnnotationPresent(Updatable.class)
                        || each.isAnnotationPresent(Creatable.class))
        || ImplicitNames.fieldsOf(raw).map(Field::getGenericType).anyMatch(this::search);
  }
}
