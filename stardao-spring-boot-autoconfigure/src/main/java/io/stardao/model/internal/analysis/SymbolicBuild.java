package io.stardao.model.internal.analysis;

import io.stardao.model.internal.Construction;
import io.stardao.model.internal.OptionalForm;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.analysis.MethodRun.Return;
import io.stardao.model.internal.analysis.Symbol.Allocated;
import io.stardao.model.internal.analysis.Symbol.Constant;
import io.stardao.model.internal.kotlin.DefaultArguments;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Builds a class from symbols, as {@link Shape#create} does from values, and reads its getters. */
final class SymbolicBuild {
  private final Shape shape;
  private final Set<Property> absent;
  private final Set<Property> mayBeAbsent;

  final Trace trace;

  /** What each getter gives. It is empty if the build always throws. */
  final Map<Property, Symbol> values = new HashMap<>();

  SymbolicBuild(Shape shape, OwnCode code, Set<Property> absent, Set<Property> mayBeAbsent) {
    this.shape = shape;
    this.absent = absent;
    this.mayBeAbsent = mayBeAbsent;
    this.trace = new Trace(code);
    Return built = build(shape.construction());
    if (built != null) {
      shape.properties().forEach(property -> values.put(property, read(property, built)));
    }
  }

  private @Nullable Return build(Construction construction) {
    Return state = create(construction);
    for (Construction.Setter setter : construction.setters()) {
      state = state == null ? null : set(setter, state);
    }
    return state == null || construction.finisher() == null
        ? state
        : call(construction.finisher(), List.of(state.value()), state.heap());
  }

  private @Nullable Return create(Construction construction) {
    Class<?>[] types = construction.creator().getParameterTypes();
    List<@Nullable Property> given = new ArrayList<>();
    List<Symbol> arguments = new ArrayList<>();
    for (int index : construction.arguments()) {
      Property property = index < 0 ? null : shape.properties().get(index);
      arguments.add(argument(types[given.size()], property));
      given.add(property);
    }
    DefaultArguments defaults = DefaultArguments.of(construction.creator());
    if (defaults == null) {
      return call(construction.creator(), arguments, Heap.EMPTY);
    }
    // Builds are compared place by place, so one that leaves nothing out takes this way too.
    IntPredicate leftOut =
        at ->
            defaults.fillsAbsent(at)
                && Stream.concat(absent.stream(), mayBeAbsent.stream())
                    .anyMatch(property -> property.equals(given.get(at)));
    @Nullable Object[] masked = defaults.withMasks(arguments.toArray(), leftOut);
    for (int at = arguments.size(); at < defaults.constructor().getParameterCount() - 1; at++) {
      arguments.add(
          masked == null
              ? new Constant(0)
              : mayBeAbsent.isEmpty() ? new Constant(masked[at]) : Symbol.computedFrom(List.of()));
    }
    arguments.add(Constant.NULL);
    return call(defaults.constructor(), arguments, Heap.EMPTY);
  }

  private Symbol argument(Class<?> type, @Nullable Property property) {
    Symbol value =
        property == null || absent.contains(property)
            ? (type.isPrimitive() ? new Constant(0) : Constant.NULL)
            : new Symbol.Input(property, mayBeAbsent.contains(property));
    return OptionalForm.of(type) == OptionalForm.NONE ? value : new Symbol.Wrapped(value);
  }

  private @Nullable Return set(Construction.Setter setter, Return before) {
    if (setter.mode() == Construction.Mode.EACH_ENTRY) {
      throw new CannotFollow("it has an any-setter");
    }
    Property property = shape.properties().get(setter.index());
    Symbol argument = argument(setter.parameterType(), property);
    boolean alwaysCalled = argument instanceof Symbol.Wrapped;
    if (absent.contains(property) && !alwaysCalled) {
      return before;
    }
    Return after =
        setter.member() instanceof Field field
            ? new Return(before.value(), before.heap().with(cell(before, field), argument))
            : call((Method) setter.member(), List.of(before.value(), argument), before.heap());
    boolean maySkip = mayBeAbsent.contains(property) && !alwaysCalled;
    if (after == null) {
      return maySkip ? before : null;
    }
    Symbol target = setter.isFluent() ? after.value() : before.value();
    return maySkip
        ? new Return(Symbol.either(before.value(), target), before.heap().either(after.heap()))
        : new Return(target, after.heap());
  }

  private Symbol read(Property property, Return built) {
    Return read =
        property.accessor() instanceof Field field
            ? new Return(built.heap().get(cell(built, field)), built.heap())
            : call((Method) property.accessor(), List.of(built.value()), built.heap());
    if (read == null) {
      return Symbol.computedFrom(List.of(new Symbol.Input(property, true)));
    }
    Symbol value =
        read.heap()
            .contentOf(read.value() instanceof Symbol.Wrapped held ? held.content() : read.value());
    if (!(value instanceof Symbol.Input own && own.property().equals(property))) {
      trace.use(value, read.heap());
    }
    return value;
  }

  private @Nullable Return call(Executable executable, List<Symbol> arguments, Heap heap) {
    List<Object> site = List.of(executable);
    Class<?> owner = executable.getDeclaringClass();
    if (executable instanceof Method method) {
      Class<?> type =
          Modifier.isStatic(method.getModifiers()) ? owner : followed(arguments.get(0)).type();
      OwnCode.Method code =
          trace.code().find(type, method.getName(), Type.getMethodDescriptor(method));
      return MethodRun.call(trace, code, site, arguments, heap);
    }
    Symbol made = new Allocated(site, owner, false);
    String descriptor = Type.getConstructorDescriptor((Constructor<?>) executable);
    Return done =
        MethodRun.call(
            trace,
            trace.code().find(owner, "<init>", descriptor),
            site,
            Stream.concat(Stream.of(made), arguments.stream()).toList(),
            heap);
    return done == null ? null : new Return(made, done.heap());
  }

  private static Heap.Cell cell(Return state, Field field) {
    return Heap.Cell.of(
        followed(state.value()), field.getName(), Type.getDescriptor(field.getType()));
  }

  private static Allocated followed(Symbol symbol) {
    if (symbol instanceof Allocated object) {
      return object;
    }
    throw new CannotFollow("other code makes its instances");
  }
}
