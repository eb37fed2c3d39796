package io.stardao.model.internal.kotlin;

import io.stardao.model.internal.Language.WrittenType;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import kotlin.Metadata;
import kotlin.jvm.JvmClassMappingKt;
import kotlin.reflect.KClass;
import kotlin.reflect.KFunction;
import kotlin.reflect.KMutableProperty;
import kotlin.reflect.KProperty;
import kotlin.reflect.KType;
import kotlin.reflect.KVisibility;
import kotlin.reflect.full.KClasses;
import kotlin.reflect.jvm.ReflectJvmMapping;
import org.jspecify.annotations.Nullable;

/** Asks Kotlin's reflection about a class. No other class is linked against it. */
final class KotlinReflection {
  private static final int CLASS_KIND = 1;

  private KotlinReflection() {}

  /** Returns false for a lambda, a file's functions and their like. */
  static boolean isClass(Class<?> type) {
    return type.getAnnotation(Metadata.class).k() == CLASS_KIND;
  }

  static <T> KotlinClass describe(Class<T> type) {
    KClass<T> kotlin = JvmClassMappingKt.getKotlinClass(type);
    KFunction<T> primary = KClasses.getPrimaryConstructor(kotlin);
    Map<Executable, List<KotlinClass.Argument>> constructors = new HashMap<>();
    Executable preferred = null;
    for (KFunction<T> function : kotlin.getConstructors()) {
      Constructor<?> constructor = kotlin.isInner() ? null : constructorOf(function);
      if (constructor != null) {
        constructors.put(constructor, argumentsOf(function));
        if (function.equals(primary) && function.getVisibility() != KVisibility.PRIVATE) {
          preferred = constructor;
        }
      }
    }
    return new KotlinClass(
        KClasses.getDeclaredMemberProperties(kotlin).stream()
            .map(KotlinReflection::declared)
            .toList(),
        constructors,
        preferred,
        kotlin.getConstructors().isEmpty() && Modifier.isPublic(type.getModifiers())
            ? kotlin.getObjectInstance()
            : null);
  }

  /** One that takes a value class is private, behind a synthetic one with one parameter more. */
  private static @Nullable Constructor<?> constructorOf(KFunction<?> function) {
    Constructor<?> found = ReflectJvmMapping.getJavaConstructor(function);
    if (found == null) {
      return null;
    }
    Class<?>[] types = Arrays.copyOf(found.getParameterTypes(), function.getParameters().size());
    return Arrays.stream(found.getDeclaringClass().getDeclaredConstructors())
        .filter(each -> Arrays.equals(each.getParameterTypes(), types))
        .findFirst()
        .orElse(null);
  }

  private static List<KotlinClass.Argument> argumentsOf(KFunction<?> function) {
    return function.getParameters().stream()
        .map(
            each ->
                new KotlinClass.Argument(
                    Objects.toString(each.getName()),
                    use(each.getType()),
                    each.isOptional(),
                    each.getAnnotations()))
        .toList();
  }

  private static KotlinClass.Declared declared(KProperty<?> property) {
    Member field = ReflectJvmMapping.getJavaField(property);
    List<Annotation> annotations = new ArrayList<>(property.getAnnotations());
    Method setter =
        property instanceof KMutableProperty<?> mutable
            ? ReflectJvmMapping.getJavaSetter(mutable)
            : null;
    if (setter != null) {
      Collections.addAll(annotations, setter.getAnnotations());
      Collections.addAll(annotations, setter.getParameterAnnotations()[0]);
    }
    return new KotlinClass.Declared(
        property.getName(),
        use(property.getReturnType()),
        Stream.of(field, ReflectJvmMapping.getJavaGetter(property), setter)
            .filter(Objects::nonNull)
            .toList(),
        property instanceof KMutableProperty,
        field != null && !property.isLateinit(),
        annotations);
  }

  /** {@code type} is null for a star. */
  private static WrittenType use(@Nullable KType type) {
    if (type == null) {
      return WrittenType.UNKNOWN;
    }
    return new WrittenType(
        type.getClassifier() instanceof KClass<?> named
            ? JvmClassMappingKt.getJavaClass(named)
            : null,
        type.isMarkedNullable(),
        type.getArguments().stream().map(argument -> use(argument.getType())).toList(),
        type.getAnnotations());
  }
}
