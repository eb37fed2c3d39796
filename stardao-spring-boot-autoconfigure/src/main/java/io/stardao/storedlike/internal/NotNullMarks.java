package io.stardao.storedlike.internal;

import io.stardao.model.internal.Declarations;
import io.stardao.model.internal.Property;
import jakarta.validation.Constraint;
import jakarta.validation.groups.Default;
import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the annotations and constraints that rule a null out, whichever library they are from. */
final class NotNullMarks {
  private static final Set<String> NAMES =
      Set.of("NotNull", "NonNull", "Nonnull", "NotBlank", "NotEmpty", "TenantId");

  private NotNullMarks() {}

  static boolean on(Property property) {
    return property.declarations().elements().stream()
        .flatMap(element -> Stream.of(element, Declarations.typeOf(element)))
        .flatMap(element -> Arrays.stream(element.getAnnotations()))
        .anyMatch(
            annotation ->
                holdsByDefault(annotation)
                    && refusesNull(annotation.annotationType(), new HashSet<>()));
  }

  /** A constraint may be composed of others. */
  private static boolean refusesNull(Class<? extends Annotation> type, Set<Class<?>> seen) {
    return NAMES.contains(type.getSimpleName())
        || (type.isAnnotationPresent(Constraint.class)
            && seen.add(type)
            && Arrays.stream(type.getAnnotations())
                .anyMatch(part -> refusesNull(part.annotationType(), seen)));
  }

  private static boolean holdsByDefault(Annotation annotation) {
    try {
      return !(annotation.annotationType().getMethod("groups").invoke(annotation)
              instanceof Class<?>[] groups)
          || groups.length == 0
          || List.of(groups).contains(Default.class);
    } catch (ReflectiveOperationException noGroups) {
      return true;
    }
  }
}
