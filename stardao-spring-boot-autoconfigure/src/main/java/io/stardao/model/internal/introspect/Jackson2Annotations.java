package io.stardao.model.internal.introspect;

import io.stardao.model.internal.InstanceAccess;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedClass;

/** Reads Jackson 2's databind annotations by name, since Jackson 2 is seldom on the class path. */
public final class Jackson2Annotations {
  private static final String PACKAGE = "com.fasterxml.jackson.databind.annotation.";

  // Asking a class loader for a class that it lacks is slow, so ask once for each user's class.
  private static final ClassValue<Boolean> VISIBLE =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> user) {
          return load(user, "JsonDeserialize") != null;
        }
      };

  private Jackson2Annotations() {}

  public static @Nullable Annotation find(Annotated annotated, Class<?> user, String simpleName) {
    Class<? extends Annotation> type = VISIBLE.get(user) ? load(user, simpleName) : null;
    return type == null ? null : annotated.getAnnotation(type);
  }

  /**
   * Returns a member of a class's annotation, or null if either is absent or left at its default.
   */
  public static @Nullable Object explicit(AnnotatedClass type, String simpleName, String member) {
    Annotation annotation = find(type, type.getRawType(), simpleName);
    return annotation == null ? null : explicit(annotation, member);
  }

  /** Returns a member of any annotation, or null if it is left at its default. */
  public static @Nullable Object explicit(Annotation annotation, String member) {
    try {
      Method method = annotation.annotationType().getMethod(member);
      Object value = method.invoke(annotation);
      return value.equals(method.getDefaultValue()) ? null : value;
    } catch (ReflectiveOperationException e) {
      throw InstanceAccess.unchecked(e);
    }
  }

  private static @Nullable Class<? extends Annotation> load(Class<?> user, String simpleName) {
    try {
      return Class.forName(PACKAGE + simpleName, false, user.getClassLoader())
          .asSubclass(Annotation.class);
    } catch (ClassNotFoundException absent) {
      return null;
    }
  }
}
