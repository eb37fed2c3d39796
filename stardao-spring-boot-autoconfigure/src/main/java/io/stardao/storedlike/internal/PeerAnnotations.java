package io.stardao.storedlike.internal;

import io.stardao.model.internal.InstanceAccess;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Another mapper's annotations on one class or property. Known by name, since it is optional. */
final class PeerAnnotations {
  private final Map<String, Annotation> byName = new LinkedHashMap<>();
  private final Set<String> overridable = new HashSet<>();
  private final String prefix;

  PeerAnnotations(String prefix, Stream<? extends AnnotatedElement> elements) {
    this.prefix = prefix;
    Set<Class<?>> seen = new HashSet<>();
    elements.forEach(element -> collect(element, false, seen));
  }

  /** Both mappers also look at the annotations on an application's own annotation. */
  private void collect(AnnotatedElement element, boolean hasMembers, Set<Class<?>> seen) {
    for (Annotation annotation : element.getAnnotations()) {
      Class<? extends Annotation> type = annotation.annotationType();
      if (type.getName().startsWith(prefix)) {
        if (byName.putIfAbsent(type.getSimpleName(), annotation) == null && hasMembers) {
          overridable.add(type.getSimpleName());
        }
      } else if (seen.add(type)) {
        collect(type, hasMembers || type.getDeclaredMethods().length > 0, seen);
      }
    }
  }

  /** Returns their simple names. */
  Set<String> names() {
    return Collections.unmodifiableSet(byName.keySet());
  }

  boolean has(String name) {
    return byName.containsKey(name);
  }

  /** Returns true if it stands on another annotation, whose members may override its own. */
  boolean isOverridable(String name) {
    return overridable.contains(name);
  }

  /**
   * Returns a member as text; empty if the annotation is absent, or its version lacks the member.
   */
  String text(String name, String member) {
    Annotation annotation = byName.get(name);
    try {
      Object value =
          annotation == null
              ? ""
              : annotation.annotationType().getMethod(member).invoke(annotation);
      return value instanceof Object[] several ? Arrays.toString(several) : value.toString();
    } catch (NoSuchMethodException olderVersion) {
      return "";
    } catch (ReflectiveOperationException e) {
      throw InstanceAccess.unchecked(e);
    }
  }
}
