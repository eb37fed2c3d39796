package io.stardao.model.internal;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Reads the code of a model's classes, for what reflection does not show. */
public final class ClassFiles {
  private static final int MAJOR_VERSION = 7;

  private ClassFiles() {}

  /** Returns the class file of {@code type}, or null if it cannot be read. */
  public static @Nullable ClassNode of(Class<?> type) {
    try (InputStream in =
        type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
      if (in == null) {
        return null;
      }
      byte[] bytes = in.readAllBytes();
      // ASM refuses a version newer than itself, although the instructions are the same.
      bytes[MAJOR_VERSION] = (byte) Opcodes.V17;
      ClassNode file = new ClassNode();
      new ClassReader(bytes).accept(file, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
      return file;
    } catch (IOException | RuntimeException unreadable) {
      return null;
    }
  }

  /** Returns true if the class loader of {@code type} serves its class file. */
  public static boolean isReadable(Class<?> type) {
    return of(type) != null;
  }

  /** Returns true if a method's body is empty. */
  public static boolean doesNothing(Method method) {
    ClassNode file = of(method.getDeclaringClass());
    String descriptor = Type.getMethodDescriptor(method);
    return file != null
        && file.methods.stream()
            .filter(each -> each.name.equals(method.getName()) && each.desc.equals(descriptor))
            .anyMatch(each -> each.instructions.size() == 1);
  }

  /** Returns true if the constructors give a field a new, empty object and then leave it alone. */
  public static boolean startsEmpty(Field field) {
    ClassNode file = of(field.getDeclaringClass());
    if (file == null) {
      return false;
    }
    for (MethodNode method : file.methods) {
      for (AbstractInsnNode instruction : method.instructions) {
        if (method.name.equals("<init>")
            && instruction instanceof FieldInsnNode use
            && use.name.equals(field.getName())
            && !(use.getOpcode() == Opcodes.PUTFIELD && makesEmpty(use.getPrevious()))) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Returns true for the end of {@code new ArrayList<>()}, which may be cast or given a capacity.
   */
  private static boolean makesEmpty(AbstractInsnNode last) {
    AbstractInsnNode call = last.getOpcode() == Opcodes.CHECKCAST ? last.getPrevious() : last;
    return call instanceof MethodInsnNode made
        && made.name.equals("<init>")
        && (made.desc.equals("()V")
            || (made.desc.equals("(I)V") && made.owner.startsWith("java/util/")));
  }
}
