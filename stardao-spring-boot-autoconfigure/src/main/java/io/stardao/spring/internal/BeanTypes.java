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
    Class<?> declared =
        beans.containsBeanDefinition(name)
            ? argument(beans.getMergedBeanDefinition(name).getResolvableType(), generic, index)
            : null;
    return declared != null
        ? declared
        : argument(ResolvableType.forClass(beans.getType(name, false)), generic, index);
  }

  private static @Nullable Class<?> argument(ResolvableType type, Class<?> generic, int index) {
    Class<?> argument = type.as(generic).getGeneric(index).resolve();
    return argument == Object.class ? null : argument;
  }
}
