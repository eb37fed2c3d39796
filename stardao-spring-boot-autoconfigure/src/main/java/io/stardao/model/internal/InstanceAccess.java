package io.stardao.model.internal;

import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.util.ClassUtil;

/** Takes instances of one class apart and builds them. */
public interface InstanceAccess {
  /** A method handle takes at most 255 arguments, and a {@code long} counts as two. */
  int MAX_COMPILED_PROPERTIES = 120;

  @Nullable Object[] valuesOf(Object instance);

  Object create(@Nullable Object[] values);

  /** As {@link Shape#createNew}. */
  default Object create(@Nullable Object[] values, Predicate<Property> leftOut) {
    return create(values);
  }

  /** Returns false if it does more than Java's reflection would, as {@link Language#access} may. */
  default boolean isPlain() {
    return true;
  }

  static InstanceAccess of(List<Property> properties, Construction construction) {
    // Method handles make the JVM generate classes, which ahead-of-time builds rule out.
    boolean aheadOfTime =
        System.getProperty("org.graalvm.nativeimage.imagecode") != null
            || Boolean.getBoolean("spring.aot.enabled");
    return aheadOfTime
            || properties.stream().anyMatch(construction::fills)
            || Math.max(properties.size(), construction.arguments().size())
                > MAX_COMPILED_PROPERTIES
        ? new ReflectiveAccess(properties, construction)
        : new CompiledAccess(properties, construction);
  }

  /** Returns what the user's code threw, wrapped only if it is a checked exception. */
  static RuntimeException unchecked(Throwable thrown) {
    Throwable cause =
        thrown instanceof InvocationTargetException && thrown.getCause() != null
            ? thrown.getCause()
            : thrown;
    if (cause instanceof Error error) {
      throw error;
    }
    return cause instanceof RuntimeException runtime ? runtime : new IllegalStateException(cause);
  }

  /** Returns the argument for a parameter of {@code type} whose property is {@code value}. */
  static @Nullable Object argument(Class<?> type, @Nullable Object value) {
    return value == null && type.isPrimitive()
        ? ClassUtil.defaultValue(type)
        : OptionalForm.wrap(type, value);
  }
}
