package io.stardao.validation.internal;

import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validator;
import jakarta.validation.metadata.BeanDescriptor;
import java.lang.annotation.Annotation;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The constraints of one class. */
final class ClassRules {
  private final Validator validator;
  private final List<PropertyRules> properties;
  private final Set<String> storedNames = new HashSet<>();
  private final Set<Annotation> classLevel = new HashSet<>();
  private final boolean needsInstance;

  ClassRules(Validator validator, Shape shape) {
    this.validator = validator;
    BeanDescriptor bean = validator.getConstraintsForClass(shape.rawClass());
    this.properties =
        shape.properties().stream()
            .map(property -> new PropertyRules(validator, bean, property))
            .toList();
    properties.forEach(rules -> storedNames.addAll(rules.names()));
    bean.getConstraintDescriptors()
        .forEach(constraint -> classLevel.add(constraint.getAnnotation()));
    this.needsInstance =
        !classLevel.isEmpty()
            || bean.getConstrainedProperties().stream()
                .anyMatch(property -> !storedNames.contains(property.getPropertyName()));
  }

  PropertyRules of(Property property) {
    return properties.get(property.index());
  }

  /**
   * Returns true if it has constraints on the class or on derived getters, such as
   * {@code @AssertTrue}.
   */
  boolean needsInstance() {
    return needsInstance;
  }

  /** Checks the constraints that {@link #needsInstance} speaks of, and no others. */
  List<ConstraintViolation<Object>> check(Object instance) {
    return validator.validate(instance).stream()
        .filter(violation -> isOwn(violation, instance))
        .toList();
  }

  @SuppressWarnings("ReferenceEquality") // An equal nested bean reports for itself.
  private boolean isOwn(ConstraintViolation<Object> violation, Object instance) {
    return violation.getLeafBean() == instance
        && (classLevel.contains(violation.getConstraintDescriptor().getAnnotation())
            || !storedNames.contains(violation.getPropertyPath().iterator().next().getName()));
  }
}
