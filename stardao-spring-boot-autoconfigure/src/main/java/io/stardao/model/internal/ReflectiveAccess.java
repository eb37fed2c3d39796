package io.stardao.model.internal;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Access by plain reflection, which generates no class. */
public final class ReflectiveAccess implements InstanceAccess {
  private final List<Property> properties;
  private final Construction construction;
  private final Class<?>[] parameterTypes;

  ReflectiveAccess(List<Property> properties, Construction construction) {
    this.properties = properties;
    this.construction = construction;
    this.parameterTypes = construction.creator().getParameterTypes();
  }

  @Override
  public @Nullable Object[] valuesOf(Object instance) {
    @Nullable Object[] values = new Object[properties.size()];
    for (Property property : properties) {
      values[property.index()] = property.read(instance);
    }
    return values;
  }

  @Override
  public Object create(@Nullable Object[] values) {
    @Nullable Object[] arguments = new Object[parameterTypes.length];
    for (int i = 0; i < arguments.length; i++) {
      int index = construction.arguments().get(i);
      arguments[i] = InstanceAccess.argument(parameterTypes[i], index < 0 ? null : values[index]);
    }
    try {
      Object target = callStatic(construction.creator(), arguments);
      for (Construction.Setter setter : construction.setters()) {
        target = set(target, setter, values[setter.index()]);
      }
      Executable finisher = construction.finisher();
      if (finisher instanceof Method build && !Modifier.isStatic(build.getModifiers())) {
        return build.invoke(target);
      }
      return finisher == null ? target : callStatic(finisher, new Object[] {target});
    } catch (ReflectiveOperationException e) {
      throw InstanceAccess.unchecked(e);
    }
  }

  /** Calls a method without arguments, and throws what that throws. */
  public static @Nullable Object call(Method method, Object target) {
    try {
      return method.invoke(target);
    } catch (ReflectiveOperationException e) {
      throw InstanceAccess.unchecked(e);
    }
  }

  public static Object callStatic(Executable executable, @Nullable Object[] arguments)
      throws ReflectiveOperationException {
    return executable instanceof Constructor<?> constructor
        ? constructor.newInstance(arguments)
        : ((Method) executable).invoke(null, arguments);
  }

  private static Object set(Object target, Construction.Setter setter, @Nullable Object value)
      throws ReflectiveOperationException {
    Object argument = OptionalForm.wrap(setter.parameterType(), value);
    if (argument == null) {
      return target;
    }
    if (setter.member() instanceof Field field) {
      Object held = setter.mode() == Construction.Mode.FILL ? field.get(target) : null;
      if (held == null) {
        field.set(target, argument);
      } else {
        fill(held, argument);
      }
      return target;
    }
    if (setter.mode() == Construction.Mode.ASSIGN) {
      return invoke(setter, target, argument);
    }
    Object next = target;
    for (Map.Entry<?, ?> entry : ((Map<?, ?>) argument).entrySet()) {
      next = invoke(setter, next, entry.getKey(), entry.getValue());
    }
    return next;
  }

  private static Object invoke(Construction.Setter setter, Object target, Object... arguments)
      throws ReflectiveOperationException {
    Object next = ((Method) setter.member()).invoke(target, arguments);
    return setter.isFluent() ? next : target;
  }

  @SuppressWarnings("unchecked") // Both are of the property's type.
  private static void fill(Object held, Object content) {
    if (held instanceof Map<?, ?> map) {
      map.clear();
      ((Map<Object, Object>) map).putAll((Map<?, ?>) content);
    } else {
      ((Collection<?>) held).clear();
      ((Collection<Object>) held).addAll((Collection<?>) content);
    }
  }
}
