package io.stardao.model.internal.analysis;

import io.stardao.model.internal.ClassFiles;
import io.stardao.model.internal.Construction;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.analysis.Symbol.Allocated;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The code that the analysis steps into: that of a model, its builder and their relatives. */
final class OwnCode {
  /** A method that has a body. */
  record Method(Class<?> owner, MethodNode code) {
    boolean isBuilders() {
      return owner.getSimpleName().matches(".*Builder(Impl)?");
    }
  }

  private final List<Class<?>> classes = new ArrayList<>();
  private final Map<Class<?>, ClassNode> files = new HashMap<>();

  OwnCode(Shape shape) {
    Construction construction = shape.construction();
    classes.add(shape.rawClass());
    classes.add(construction.creator().getDeclaringClass());
    if (construction.finisher() != null) {
      classes.add(construction.finisher().getDeclaringClass());
    }
  }

  /** Returns what {@code new} makes of a class. */
  Symbol allocate(List<Object> site, String name, Class<?> from) {
    Class<?> type = load(name, from);
    boolean isCollection =
        name.startsWith("java/util/")
            && (Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type));
    return isCollection || classes.stream().anyMatch(own -> own.isAssignableFrom(type))
        ? new Allocated(site, type, isCollection)
        : Symbol.computedFrom(List.of());
  }

  /** Returns the method that a call runs, or null if it is other code. */
  @Nullable Method calledBy(MethodInsnNode call, List<Symbol> arguments, Class<?> from) {
    if (call.getOpcode() == Opcodes.INVOKESTATIC) {
      Class<?> owner = load(call.owner, from);
      return isRelated(owner) ? find(owner, call.name, call.desc) : null;
    }
    if (!(arguments.get(0) instanceof Allocated receiver) || receiver.isCollection()) {
      return null;
    }
    Class<?> named = load(call.owner, from);
    Method declared = declaredIn(named, call.name, call.desc).orElse(null);
    return call.getOpcode() == Opcodes.INVOKESPECIAL
            || (declared != null && (declared.code().access & Opcodes.ACC_PRIVATE) != 0)
        ? find(named, call.name, call.desc)
        : find(receiver.type(), call.name, call.desc);
  }

  /** Returns the body of a method that {@code type} declares or inherits. */
  Method find(Class<?> type, String name, String descriptor) {
    return Stream.concat(superclasses(type), superclasses(type).flatMap(OwnCode::interfaces))
        .filter(each -> each != Object.class && each != Record.class)
        .flatMap(each -> declaredIn(each, name, descriptor).stream())
        .findFirst()
        .orElseThrow(() -> new CannotFollow(name + " has no body"));
  }

  private Optional<Method> declaredIn(Class<?> type, String name, String descriptor) {
    ClassNode file = files.computeIfAbsent(type, ClassFiles::of);
    if (file == null) {
      throw new CannotFollow("the class file of " + type.getName() + " cannot be read");
    }
    return file.methods.stream()
        .filter(each -> each.name.equals(name) && each.desc.equals(descriptor))
        .filter(each -> each.instructions.size() > 0)
        .findFirst()
        .map(code -> new Method(type, code));
  }

  private boolean isRelated(Class<?> type) {
    return !type.getName().startsWith("java.")
        && classes.stream()
            .anyMatch(own -> own.isAssignableFrom(type) || type.isAssignableFrom(own));
  }

  private static Stream<Class<?>> superclasses(Class<?> type) {
    return Stream.<Class<?>>iterate(type, each -> each != null, Class::getSuperclass);
  }

  private static Stream<Class<?>> interfaces(Class<?> type) {
    return Stream.of(type.getInterfaces())
        .flatMap(each -> Stream.concat(Stream.of(each), interfaces(each)));
  }

  private static Class<?> load(String name, Class<?> from) {
    try {
      return Class.forName(name.replace('/', '.'), false, from.getClassLoader());
    } catch (ClassNotFoundException | LinkageError missing) {
      throw new CannotFollow(name + " cannot be loaded");
    }
  }
}
