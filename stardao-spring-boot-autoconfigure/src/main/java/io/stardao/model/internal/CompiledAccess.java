package io.stardao.model.internal;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Access through one method handle that calls every getter, and one that makes the whole
 * constructor or builder call. The JVM compiles each as a unit, like hand-written code, and they
 * need no bytecode library and work across class loaders.
 */
final class CompiledAccess implements InstanceAccess {
  private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
  private static final MethodType UNARY = methodType(Object.class, Object.class);
  private static final MethodType BINARY = methodType(Object.class, Object.class, Object.class);
  private static final MethodHandle ELEMENT = MethodHandles.arrayElementGetter(Object[].class);
  private static final MethodHandle KEEP_FIRST =
      MethodHandles.dropArguments(MethodHandles.identity(Object.class), 1, Object.class);

  private final MethodHandle reader;
  private final MethodHandle creator;

  CompiledAccess(List<Property> properties, Construction construction) {
    try {
      this.reader = reader(properties);
      this.creator = creator(construction);
    } catch (ReflectiveOperationException e) {
      throw InstanceAccess.unchecked(e);
    }
  }

  @Override
  public @Nullable Object[] valuesOf(Object instance) {
    try {
      return (Object[]) reader.invokeExact(instance);
    } catch (Throwable thrown) {
      throw InstanceAccess.unchecked(thrown);
    }
  }

  @Override
  public Object create(@Nullable Object[] values) {
    try {
      return (Object) creator.invokeExact(values);
    } catch (Throwable thrown) {
      throw InstanceAccess.unchecked(thrown);
    }
  }

  /** Returns {@code instance -> new Object[] {instance.a(), instance.b(), ...}}. */
  private static MethodHandle reader(List<Property> properties)
      throws ReflectiveOperationException {
    MethodHandle[] getters = new MethodHandle[properties.size()];
    for (Property property : properties) {
      MethodHandle getter =
          (property.source() instanceof Field field
                  ? LOOKUP.unreflectGetter(field)
                  : LOOKUP.unreflect((Method) property.source()))
              .asType(UNARY);
      boolean wrapped = OptionalForm.of(property.declaredType().getRawClass()) != OptionalForm.NONE;
      getters[property.index()] =
          wrapped
              ? MethodHandles.filterReturnValue(
                  getter, LOOKUP.findStatic(OptionalForm.class, "unwrap", UNARY))
              : getter;
    }
    return fanOut(
        MethodHandles.identity(Object[].class).asCollector(Object[].class, getters.length),
        Object.class,
        getters);
  }

  /**
   * Returns {@code values -> new Builder(values[0]).b(values[1]).build()}, or the parts of it that
   * apply.
   */
  private static MethodHandle creator(Construction construction)
      throws ReflectiveOperationException {
    Class<?>[] types = construction.creator().getParameterTypes();
    MethodHandle[] arguments = new MethodHandle[types.length];
    for (int i = 0; i < types.length; i++) {
      arguments[i] = argument(types[i], construction.arguments().get(i));
    }
    MethodHandle result = fanOut(generic(construction.creator()), Object[].class, arguments);
    for (Construction.Setter setter : construction.setters()) {
      MethodHandle step =
          MethodHandles.filterArguments(
              set(setter), 1, wrapped(element(setter.index()), setter.parameterType()));
      result = MethodHandles.foldArguments(step, result);
    }
    Executable finisher = construction.finisher();
    return finisher == null ? result : MethodHandles.filterReturnValue(result, generic(finisher));
  }

  private static MethodHandle argument(Class<?> type, int index)
      throws ReflectiveOperationException {
    MethodHandle absent = MethodHandles.constant(Object.class, InstanceAccess.argument(type, null));
    if (index < 0) {
      return MethodHandles.dropArguments(absent, 0, Object[].class);
    }
    if (!type.isPrimitive()) {
      return wrapped(element(index), type);
    }
    MethodHandle orElse = LOOKUP.findStatic(Objects.class, "requireNonNullElse", BINARY);
    return MethodHandles.filterReturnValue(
        element(index), MethodHandles.collectArguments(orElse, 1, absent));
  }

  /** Returns {@code (target, value) -> target to go on with}, which skips an absent value. */
  private static MethodHandle set(Construction.Setter setter) throws ReflectiveOperationException {
    MethodHandle call =
        setter.member() instanceof Field field
            ? LOOKUP.unreflectSetter(field)
            : LOOKUP.unreflect((Method) setter.member()).asFixedArity();
    MethodHandle step =
        setter.isFluent()
            ? call.asType(BINARY)
            : MethodHandles.foldArguments(
                KEEP_FIRST, call.asType(BINARY.changeReturnType(void.class)));
    MethodHandle present =
        LOOKUP.findStatic(Objects.class, "nonNull", methodType(boolean.class, Object.class));
    return MethodHandles.guardWithTest(
        MethodHandles.dropArguments(present, 0, Object.class), step, KEEP_FIRST);
  }

  private static MethodHandle wrapped(MethodHandle value, Class<?> type)
      throws ReflectiveOperationException {
    OptionalForm wrapper = OptionalForm.of(type);
    return wrapper == OptionalForm.NONE
        ? value
        : MethodHandles.filterReturnValue(value, LOOKUP.bind(wrapper, "wrap", UNARY));
  }

  private static MethodHandle element(int index) {
    return MethodHandles.insertArguments(ELEMENT, 1, index);
  }

  private static MethodHandle generic(Executable executable) throws IllegalAccessException {
    MethodHandle handle =
        executable instanceof Constructor<?> constructor
            ? LOOKUP.unreflectConstructor(constructor)
            : LOOKUP.unreflect((Method) executable);
    return handle.asFixedArity().asType(handle.type().generic());
  }

  /** Returns {@code source -> target(parts[0](source), parts[1](source), ...)}. */
  private static MethodHandle fanOut(MethodHandle target, Class<?> source, MethodHandle[] parts) {
    return MethodHandles.permuteArguments(
        MethodHandles.filterArguments(target, 0, parts),
        methodType(target.type().returnType(), source),
        new int[parts.length]);
  }
}
