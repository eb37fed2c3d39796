package io.stardao.spring.internal;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.ResolvableType;

/** Reads the declared types of beans without creating them. */
public final class BeanTypes {
  private BeanTypes() {}

  /** Returns a type argument that a bean gives to {@code generic}, or null if it leaves it open. */
  public static @Nullable Class<?> argument(
      ConfigurableListableBeanFactory beans, String name, Class<?> generic, int index) {
    Class<?> declared = declaredArgument(beans, name, generic, index);
    return declared == Object.class ? null : declared;
  }

  /** As {@link #argument}, but {@code Object} counts as a type like any other. */
  public static @Nullable Class<?> declaredArgument(
      ConfigurableListableBeanFactory beans, String name, Class<?> generic, int index) {
    Class<?> declared =
        beans.containsBeanDefinition(name)
            ? argument(beans.getMergedBeanDefinition(name).getResolvableType(), generic, index)
            : null;
    if (declared != null && declared != Object.class) {
      return declared;
    }
    Class<?> ofClass =
        argument(ResolvableType.forClass(beans.getType(name, false)), generic, index);
    return ofClass != null ? ofClass : declared;
  }

  private static @Nullable Class<?> argument(ResolvableType type, Class<?> generic, int index) {
    return type.as(generic).getGeneric(index).resolve();
  }
}
