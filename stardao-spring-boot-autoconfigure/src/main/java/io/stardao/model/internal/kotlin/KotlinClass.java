package io.stardao.model.internal.kotlin;

import io.stardao.model.internal.Language.WrittenType;
import java.lang.annotation.Annotation;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.util.List;
import java.util.Map;
import kotlin.Metadata;
import org.jspecify.annotations.Nullable;

/**
 * What only Kotlin's metadata says about a class. It names no type of Kotlin's reflection, which is
 * optional.
 *
 * @param properties the properties that the class itself declares
 * @param constructors the parameters of each constructor
 * @param primary the primary constructor, unless it is private or there is none
 * @param singleton the instance of an {@code object}, or null
 */
record KotlinClass(
    List<Declared> properties,
    Map<Executable, List<Argument>> constructors,
    @Nullable Executable primary,
    @Nullable Object singleton) {
  private static final KotlinClass NONE = new KotlinClass(List.of(), Map.of(), null, null);
  private static final boolean REFLECTS = isPresent("kotlin.reflect.full.KClasses");
  private static final ClassValue<KotlinClass> CACHE =
      new ClassValue<>() {
        @Override
        protected KotlinClass computeValue(Class<?> type) {
          return KotlinReflection.isClass(type) ? KotlinReflection.describe(type) : NONE;
        }
      };

  /**
   * A property.
   *
   * @param members its field, getter and setter, as far as it has them
   * @param annotations those that stand where Java sees no property
   */
  record Declared(
      String name,
      WrittenType type,
      List<Member> members,
      boolean mutable,
      boolean initialized,
      List<Annotation> annotations) {}

  /** A constructor's parameter. */
  record Argument(
      String name, WrittenType type, boolean hasDefault, List<Annotation> annotations) {}

  static boolean isKotlin(Class<?> type) {
    return type.isAnnotationPresent(Metadata.class);
  }

  /** Returns true for a class of Kotlin's about which nothing can be learned. */
  static boolean lacksReflection(Class<?> type) {
    return !REFLECTS && isKotlin(type);
  }

  /** Returns the description of a class, which is empty unless it is Kotlin's. */
  static KotlinClass of(Class<?> type) {
    return REFLECTS && isKotlin(type) && !type.isEnum() ? CACHE.get(type) : NONE;
  }

  /** Returns the property that a field, getter or setter belongs to, or null. */
  static @Nullable Declared propertyOf(Member member) {
    for (Declared property : of(member.getDeclaringClass()).properties) {
      if (property.members.contains(member)) {
        return property;
      }
    }
    return null;
  }

  /** Returns the parameters of a Kotlin constructor, and none for anything else. */
  static List<Argument> argumentsOf(Member creator) {
    return creator instanceof Executable executable
        ? of(creator.getDeclaringClass()).constructors.getOrDefault(executable, List.of())
        : List.of();
  }

  private static boolean isPresent(String name) {
    try {
      Class.forName(name, false, KotlinClass.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }
}
