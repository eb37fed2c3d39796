package io.stardao.model.internal.kotlin;

import io.stardao.model.internal.Declarations;
import io.stardao.model.internal.Language.WrittenType;
import io.stardao.model.internal.ModelProblem;
import io.stardao.model.internal.Property;
import jakarta.validation.Constraint;
import jakarta.validation.Valid;
import jakarta.validation.groups.ConvertGroup;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds constraints that Kotlin has compiled to a place where Bean Validation does not look. */
final class KotlinConstraints {
  private KotlinConstraints() {}

  /** Returns the first such constraint of a property, whose parameter has {@code onParameter}. */
  static @Nullable ModelProblem lostOn(Property property, List<Annotation> onParameter) {
    KotlinClass.Declared declared = KotlinClass.propertyOf(property.accessor());
    if (declared == null) {
      return null;
    }
    List<AnnotatedElement> seen = property.declarations().elements();
    List<Annotation> kept =
        seen.stream().flatMap(each -> Arrays.stream(each.getAnnotations())).toList();
    Optional<Annotation> misplaced =
        Stream.of(onParameter, declared.annotations(), declared.type().annotations())
            .flatMap(List::stream)
            .filter(each -> isRule(each) && !kept.contains(each))
            .findFirst();
    if (misplaced.isPresent()) {
      String name = misplaced.get().annotationType().getSimpleName();
      return new ModelProblem(
          "has @%s on neither the field nor the getter of '%s', so it is never checked"
              .formatted(name, property),
          "Write @field:%s before the property, or compile with -Xannotation-default-target=param-property"
              .formatted(name));
    }
    boolean compiled =
        hasRulesWithin(declared.type(), null)
            || seen.stream()
                .anyMatch(each -> hasRulesWithin(declared.type(), Declarations.typeOf(each)));
    return compiled
        ? null
        : new ModelProblem(
            "has a constraint on the elements of '%s' that is not in its class file, so it is never checked"
                .formatted(property),
            "Compile with -Xemit-jvm-type-annotations, and hold the elements in a collection or a map");
  }

  /** Returns true if the compiled type has each rule of the written type's arguments. */
  private static boolean hasRulesWithin(WrittenType written, @Nullable AnnotatedType compiled) {
    AnnotatedType[] arguments =
        compiled instanceof AnnotatedParameterizedType generic
            ? generic.getAnnotatedActualTypeArguments()
            : new AnnotatedType[0];
    for (int i = 0; i < written.arguments().size(); i++) {
      WrittenType argument = written.arguments().get(i);
      AnnotatedType kept = i < arguments.length ? arguments[i] : null;
      boolean lost =
          argument.annotations().stream()
              .filter(KotlinConstraints::isRule)
              .anyMatch(
                  rule ->
                      kept == null
                          || Arrays.stream(kept.getAnnotations())
                              .noneMatch(KotlinConstraints::isRule));
      if (lost || !hasRulesWithin(argument, kept)) {
        return false;
      }
    }
    return true;
  }

  /** A repeated constraint is held by an annotation that is nested in its own. */
  private static boolean isRule(Annotation annotation) {
    return Stream.of(annotation.annotationType(), annotation.annotationType().getEnclosingClass())
        .anyMatch(
            type ->
                type == Valid.class
                    || type == ConvertGroup.class
                    || (type != null && type.isAnnotationPresent(Constraint.class)));
  }
}
