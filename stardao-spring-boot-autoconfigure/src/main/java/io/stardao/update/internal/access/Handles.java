package io.stardao.update.internal.access;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/** Finds and calls package-private members that take one object and return one. */
final class Handles {
  private Handles() {}

  static MethodHandle constructor(Class<?> owner, Class<?> parameter) {
    try {
      return erased(lookupIn(owner).findConstructor(owner, methodType(void.class, parameter)));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(owner + " lacks a constructor that Stardao calls", e);
    }
  }

  static MethodHandle getter(Class<?> owner, String name, Class<?> result) {
    return method(owner, name, methodType(result));
  }

  static MethodHandle method(Class<?> owner, String name, MethodType type) {
    try {
      return erased(lookupIn(owner).findVirtual(owner, name, type));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(owner + " lacks the method " + name + ", which Stardao calls", e);
    }
  }

  static Object call(MethodHandle handle, Object argument) {
    try {
      return handle.invokeExact(argument);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable checked) {
      throw new IllegalStateException(checked);
    }
  }

  private static MethodHandles.Lookup lookupIn(Class<?> owner) throws IllegalAccessException {
    return MethodHandles.privateLookupIn(owner, MethodHandles.lookup());
  }

  private static MethodHandle erased(MethodHandle handle) {
    return handle.asType(handle.type().erase());
  }
}
