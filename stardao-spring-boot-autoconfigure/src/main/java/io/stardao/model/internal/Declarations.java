package io.stardao.model.internal;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.introspect.AnnotatedMember;

/** The places where one property is declared, and so where its annotations may stand. */
public final class Declarations {
  private final AnnotatedMember accessor;
  private final List<AnnotatedElement> elements = new ArrayList<>();

  Declarations(Class<?> owner, String name, AnnotatedMember accessor) {
    this.accessor = accessor;
    collect(owner, name, accessor.getMember() instanceof Method getter ? getter.getName() : null);
  }

  private void collect(@Nullable Class<?> type, String name, @Nullable String getterName) {
    if (type == null || type == Object.class || type == Record.class) {
      return;
    }
    for (Field field : type.getDeclaredFields()) {
      // Lombok gives a field "isOpen" the getter isOpen(), which Jackson calls "open".
      if ((field.getName().equals(name) || field.getName().equals(getterName))
          && !Modifier.isStatic(field.getModifiers())) {
        elements.add(field);
      }
    }
    for (Method method : type.getDeclaredMethods()) {
      if (method.getName().equals(getterName)
          && method.getParameterCount() == 0
          && !method.isBridge()) {
        elements.add(method);
      }
    }
    collect(type.getSuperclass(), name, getterName);
    for (Class<?> implemented : type.getInterfaces()) {
      collect(implemented, name, getterName);
    }
  }

  /** Returns the fields and getters, those of the class itself first. */
  public List<AnnotatedElement> elements() {
    return Collections.unmodifiableList(elements);
  }

  /** Returns the type of a field or getter, with its type annotations. */
  public static AnnotatedType typeOf(AnnotatedElement element) {
    return element instanceof Field field
        ? field.getAnnotatedType()
        : ((Method) element).getAnnotatedReturnType();
  }

  public <A extends Annotation> @Nullable A find(Class<A> type) {
    // Jackson's view also has what stands on setters and creator parameters, and in bundles.
    A merged = accessor.getAnnotation(type);
    for (int i = 0; merged == null && i < elements.size(); i++) {
      merged = elements.get(i).getAnnotation(type);
    }
    return merged;
  }

  boolean isNullable() {
    for (AnnotatedElement element : elements) {
      AnnotatedType type = typeOf(element);
      // In "@Nullable byte[]" a type annotation lands on the component, but means the array.
      if (isNullable(element)
          || isNullable(type)
          || (type instanceof AnnotatedArrayType array
              && isNullable(array.getAnnotatedGenericComponentType()))) {
        return true;
      }
    }
    return false;
  }

  public static boolean isNullable(AnnotatedElement element) {
    for (Annotation annotation : element.getAnnotations()) {
      String name = annotation.annotationType().getSimpleName();
      if (name.equals("Nullable") || name.equals("CheckForNull")) {
        return true;
      }
    }
    return false;
  }
}
