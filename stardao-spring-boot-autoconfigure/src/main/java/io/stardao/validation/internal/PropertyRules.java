package io.stardao.validation.internal;

import io.stardao.model.internal.Property;
import io.stardao.model.internal.Wrapper;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validator;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.metadata.BeanDescriptor;
import jakarta.validation.metadata.CascadableDescriptor;
import jakarta.validation.metadata.ContainerDescriptor;
import jakarta.validation.metadata.ContainerElementTypeDescriptor;
import jakarta.validation.metadata.ElementDescriptor;
import jakarta.validation.metadata.PropertyDescriptor;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/** The constraints of one property. */
final class PropertyRules {
  private final Validator validator;
  private final Class<?> owner;
  private final Class<?> constrainedForm;
  private final List<String> constrainedNames = new ArrayList<>();
  private final Set<String> names = new LinkedHashSet<>();
  private final BitSet levels = new BitSet();
  private boolean cascaded;

  PropertyRules(Validator validator, BeanDescriptor bean, Property property) {
    this.validator = validator;
    this.owner = property.owner();
    this.constrainedForm = constrainedForm(property);
    names.add(property.name());
    if (property.accessor() instanceof Method getter) {
      names.add(AccessorNames.nameOf(getter.getName(), getter.getReturnType()));
    }
    property.declarations().elements().stream()
        .filter(Field.class::isInstance)
        .forEach(field -> names.add(((Field) field).getName()));
    for (String name : names) {
      PropertyDescriptor descriptor = bean.getConstraintsForProperty(name);
      if (descriptor != null && inspect(descriptor, property.declaredType(), 0)) {
        constrainedNames.add(name);
      }
    }
  }

  /** A bean may hold a plain field behind a getter that returns an {@code Optional}. */
  private static Class<?> constrainedForm(Property property) {
    for (AnnotatedElement element : property.declarations().elements()) {
      if (Validators.countRules(element) > 0) {
        return element instanceof Field field
            ? field.getType()
            : ((Method) element).getReturnType();
      }
    }
    return property.declaredType().getRawClass();
  }

  private <D extends ElementDescriptor & CascadableDescriptor & ContainerDescriptor>
      boolean inspect(D descriptor, JavaType type, int level) {
    cascaded |= descriptor.isCascaded();
    boolean constrained = descriptor.hasConstraints();
    if (descriptor.getConstraintDescriptors().stream()
        .anyMatch(constraint -> !(constraint.getAnnotation() instanceof NotNull))) {
      levels.set(level);
    }
    for (ContainerElementTypeDescriptor element :
        descriptor.getConstrainedContainerElementTypes()) {
      // Hibernate Validator leaves out the container's class and index on levels that only lead to
      // a constraint.
      boolean key = type.isMapLikeType() && Objects.equals(element.getTypeArgumentIndex(), 0);
      JavaType content = Objects.requireNonNullElse(type.getContentType(), type);
      constrained |=
          key
              ? element.hasConstraints()
              : inspect(element, content, type.isReferenceType() ? level : level + 1);
    }
    return constrained;
  }

  /** Returns the names that Bean Validation knows it by. */
  Set<String> names() {
    return names;
  }

  boolean isConstrained() {
    return !constrainedNames.isEmpty();
  }

  /** Returns true if {@code @Valid} carries the checks into its nested models. */
  boolean isCascaded() {
    return cascaded;
  }

  /**
   * Returns true if a constraint needs the whole value at a level: 0 is the property's, 1 its
   * entries'.
   */
  boolean constrainsLevel(int level) {
    return levels.get(level);
  }

  /** Checks the value and its elements, but not the properties of nested models. */
  List<ConstraintViolation<?>> check(@Nullable Object value) {
    Object declared = Wrapper.wrap(constrainedForm, value);
    List<ConstraintViolation<?>> violations = new ArrayList<>();
    for (String name : constrainedNames) {
      violations.addAll(validator.validateValue(owner, name, declared));
    }
    return violations;
  }
}
