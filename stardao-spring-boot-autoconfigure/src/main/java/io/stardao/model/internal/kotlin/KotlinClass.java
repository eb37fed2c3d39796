package io.stardao.model.internal.kotlin;

import java.lang.annotation.Annotation;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What only Kotlin's metadata says about a class. It names no type of Kotlin's, which is optional.
 *
 * @param properties the properties that the class itself declares
 * @param constructors the parameters of each constructor
 * @param primary the primary constructor, unless it is private or there is none
 * @param singleton the instance of an {@code object}, or null
 */
public record KotlinClass(
    List<Declared> properties,
    Map<Executable, List<Argument>> constructors,
    @Nullable Executable primary,
    @Nullable Object singleton) {
  private static final KotlinClass NONE = new KotlinClass(List.of(), Map.of(), null, null);
  private static final @Nullable Class<?> METADATA = load("kotlin.Metadata");
  private static final boolean REFLECTS =
      METADATA != null && load("kotlin.reflect.full.KClasses") != null;
  private static final ClassValue<KotlinClass> CACHE =
      new ClassValue<>() {
        @Override
        protected KotlinClass computeValue(Class<?> type) {
          return KotlinReflection.isClass(type) ? KotlinReflection.describe(type) : NONE;
        }
      };

  /**
   * A type as it is written.
   *
   * @param raw its class, boxed if that is a value class; null for a type variable
   */
  public record Use(
      @Nullable Class<?> raw, boolean nullable, List<Use> arguments, List<Annotation> annotations) {
    public static final Use UNKNOWN = new Use(null, false, List.of(), List.of());

    /** Returns the type of its elements or map values. */
    public Use content() {
      return arguments.isEmpty() ? UNKNOWN : arguments.get(arguments.size() - 1);
    }
  }

  /**
   * A property.
   *
   * @param members its field, getter and setter, as far as it has them
   * @param annotations those that stand where Java sees no property
   */
  public record Declared(
      String name,
      Use type,
      List<Member> members,
      boolean mutable,
      boolean initialized,
      List<Annotation> annotations) {}

  /** A constructor's parameter. */
  record Argument(String name, Use type, boolean hasDefault, List<Annotation> annotations) {}

  /** Returns false if no class can be Kotlin's. */
  public static boolean isPossible() {
    return METADATA != null;
  }

  public static boolean isKotlin(Class<?> type) {
    return METADATA != null && type.isAnnotationPresent(METADATA.asSubclass(Annotation.class));
  }

  /** Returns true for a class of Kotlin's about which nothing can be learned. */
  public static boolean lacksReflection(Class<?> type) {
    return !REFLECTS && isKotlin(type);
  }

  /** Returns the description of a class, which is empty unless it is Kotlin's. */
  static KotlinClass of(Class<?> type) {
    return REFLECTS && isKotlin(type) && !type.isEnum() ? CACHE.get(type) : NONE;
  }

  /** Returns the property that a field, getter or setter belongs to, or null. */
  public static @Nullable Declared propertyOf(Member member) {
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

  private static @Nullable Class<?> load(String name) {
    try {
      return Class.forName(name, false, KotlinClass.class.getClassLoader());
    } catch (ClassNotFoundException absent) {
      return null;
    }
  }
}
