package io.stardao.spring.internal;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import io.stardao.update.Update;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.springframework.core.ResolvableType;

/** Lists the classes whose instances a value of some type can hold, at any depth. */
public final class ReachableTypes {
  private final Set<Class<?>> found = new LinkedHashSet<>();
  private final Set<Type> visited = new HashSet<>();

  private ReachableTypes() {}

  /** Returns the classes, without looking inside those of the JDK or of Stardao's updates. */
  public static Set<Class<?>> from(ResolvableType type) {
    ReachableTypes walk = new ReachableTypes();
    walk.visit(type);
    return walk.found;
  }

  /** Returns true for a class of the JDK itself. */
  public static boolean isJdk(Class<?> type) {
    return type.isPrimitive() || type.getName().startsWith("java.");
  }

  private void visit(ResolvableType type) {
    Class<?> raw = type.resolve();
    // A bound such as T extends Comparable<T> leads back to itself.
    if (raw == null
        || (type.getType() instanceof ParameterizedType && !visited.add(type.getType()))) {
      return;
    }
    if (type.isArray()) {
      visit(type.getComponentType());
      return;
    }
    if (found.add(raw) && !isJdk(raw) && raw != Update.class && !raw.isEnum()) {
      visitMembers(raw);
    }
    if (!(type.getType() instanceof Class)) {
      Arrays.stream(type.getGenerics()).forEach(this::visit);
    }
  }

  private void visitMembers(Class<?> type) {
    for (Field field : type.getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers())
          && !Modifier.isTransient(field.getModifiers())
          && !field.isSynthetic()) {
        visit(ResolvableType.forField(field));
      }
    }
    // AutoValue classes and interfaces declare their properties as abstract getters.
    for (Method method : type.getDeclaredMethods()) {
      if (Modifier.isAbstract(method.getModifiers()) && method.getParameterCount() == 0) {
        visit(ResolvableType.forMethodReturnType(method));
      }
    }
    ResolvableType self = ResolvableType.forClass(type);
    visit(self.getSuperType());
    Arrays.stream(self.getInterfaces()).forEach(this::visit);
    if (type.isSealed()) {
      Arrays.stream(type.getPermittedSubclasses())
          .map(ResolvableType::forClass)
          .forEach(this::visit);
    }
    JsonSubTypes subtypes = type.getAnnotation(JsonSubTypes.class);
    if (subtypes != null) {
      Arrays.stream(subtypes.value())
          .forEach(subtype -> visit(ResolvableType.forClass(subtype.value())));
    }
  }
}
