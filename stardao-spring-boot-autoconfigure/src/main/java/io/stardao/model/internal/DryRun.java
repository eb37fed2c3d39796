package io.stardao.model.internal;

import io.stardao.model.internal.DryRunValues.Instance;
import io.stardao.model.internal.DryRunValues.Mark;
import io.stardao.model.internal.kotlin.DefaultArguments;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Builds and reads a class in thought, from values of which it is only known if they are null. */
final class DryRun {
  private final BytecodeInterpreter interpreter;

  DryRun(Class<?> model) {
    this.interpreter = new BytecodeInterpreter(model.getClassLoader());
  }

  boolean hasCopied() {
    return interpreter.hasCopied();
  }

  /** Returns the instance, or null if building it throws or does more than keep its values. */
  @Nullable Object build(Shape shape, Predicate<Property> absent) {
    Construction construction = shape.construction();
    Class<?>[] types = construction.creator().getParameterTypes();
    DefaultArguments defaults = DefaultArguments.of(construction.creator());
    List<Object> arguments = new ArrayList<>();
    for (int index : construction.arguments()) {
      boolean given = index >= 0 && !absent.test(shape.properties().get(index));
      int parameter = arguments.size();
      // Whatever a default is, it is no rule for the values that are given.
      arguments.add(
          !given && defaults != null && defaults.fillsAbsent(parameter)
              ? Mark.INPUT
              : argument(types[parameter], given));
    }
    try {
      Object target = call(construction.creator(), arguments);
      for (Construction.Setter setter : construction.setters()) {
        target = set(target, setter, !absent.test(shape.properties().get(setter.index())));
      }
      return construction.finisher() == null
          ? target
          : call(construction.finisher(), List.of(target));
    } catch (DryRunValues.Doubt doubt) {
      return null;
    }
  }

  boolean readsAsAbsent(Object instance, Property property) {
    Object value = read(instance, property);
    return value == Mark.NULL || Integer.valueOf(0).equals(value) || Long.valueOf(0).equals(value);
  }

  boolean readsPlainly(Property property) {
    // What a generator implements, it implements by returning a field.
    return Modifier.isAbstract(property.accessor().getModifiers())
        || DryRunValues.isInput(read(new Instance(property.owner(), Mark.INPUT), property));
  }

  private Object read(Object instance, Property property) {
    try {
      Object value =
          property.accessor() instanceof Method getter
              ? call(getter, List.of(instance))
              : DryRunValues.instance(instance).get(property.accessor().getName());
      return value instanceof DryRunValues.Maybe optional ? optional.content() : value;
    } catch (DryRunValues.Doubt doubt) {
      return Mark.UNKNOWN;
    }
  }

  private Object set(Object target, Construction.Setter setter, boolean given) {
    Object argument = argument(setter.parameterType(), given);
    if (setter.mode() == Construction.Mode.EACH_ENTRY) {
      throw new DryRunValues.Doubt();
    }
    if (argument == Mark.NULL) {
      return target;
    }
    if (setter.member() instanceof Field field) {
      DryRunValues.instance(target).put(field.getName(), argument);
      return target;
    }
    Object next = call((Method) setter.member(), List.of(target, argument));
    return setter.isFluent() ? next : target;
  }

  private static Object argument(Class<?> type, boolean given) {
    Object value = given ? Mark.INPUT : Mark.NULL;
    return OptionalForm.of(type) == OptionalForm.NONE ? value : new DryRunValues.Maybe(value);
  }

  private Object call(Executable executable, List<Object> arguments) {
    if (executable instanceof Method method) {
      Class<?> owner =
          Modifier.isStatic(method.getModifiers())
              ? method.getDeclaringClass()
              : DryRunValues.instance(arguments.get(0)).type();
      return interpreter.run(owner, method.getName(), Type.getMethodDescriptor(method), arguments);
    }
    Instance made = new Instance(executable.getDeclaringClass(), Mark.NULL);
    interpreter.run(
        made.type(),
        "<init>",
        Type.getConstructorDescriptor((Constructor<?>) executable),
        Stream.concat(Stream.of(made), arguments.stream()).toList());
    return made;
  }
}
