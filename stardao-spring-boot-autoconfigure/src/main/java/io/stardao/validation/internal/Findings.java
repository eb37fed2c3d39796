package io.stardao.validation.internal;

import io.stardao.exception.ValidationError;
import io.stardao.message.internal.Message;
import io.stardao.model.internal.FieldPath;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import io.stardao.update.internal.Messages;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ValidationException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The errors of one check, and the checks of constraints that add to them. */
final class Findings {
  private final List<ValidationError> errors = new ArrayList<>(0);
  private final JsonNames names;

  /** Maps that hold only the entries which a merge names. Few checks have any. */
  private @Nullable Set<Object> partial;

  private @Nullable Set<@Nullable Object> exempt;
  private int unknownValues;

  Findings(JsonNames names) {
    this.names = names;
  }

  void add(FieldPath path, Message message) {
    if (!isFull()) {
      errors.add(message.at(path.toString()));
    }
  }

  /** Adds a constraint's message, which Bean Validation has translated already. */
  private void add(FieldPath path, ConstraintViolation<?> violation) {
    if (!isFull()) {
      errors.add(new ValidationError(path.toString(), violation.getMessage()));
    }
  }

  int count() {
    return errors.size();
  }

  boolean isFull() {
    return errors.size() > Messages.MAX_ERRORS;
  }

  List<ValidationError> ordered() {
    return Messages.ordered(errors);
  }

  /** Notes that no constraint may judge {@code value} itself, and returns it. */
  Object partial(Object value) {
    partial = partial != null ? partial : Collections.newSetFromMap(new IdentityHashMap<>());
    partial.add(value);
    return value;
  }

  /**
   * Notes a stored or mapped entry, which stands beside a client's and is not theirs to answer for.
   */
  @Nullable Object exempt(@Nullable Object value) {
    exempt = exempt != null ? exempt : Collections.newSetFromMap(new IdentityHashMap<>());
    exempt.add(value);
    return value;
  }

  boolean isPartial(@Nullable Object value) {
    return partial != null && partial.contains(value);
  }

  /** Notes a value that cannot be built yet, and returns the null that stands in for it. */
  @Nullable Object unknown() {
    unknownValues++;
    return null;
  }

  /** Returns a number that rises with every value that is unknown or partial. */
  int gaps() {
    return unknownValues + (partial == null ? 0 : partial.size());
  }

  /** {@code hasGaps} says that a null in {@code value} may stand in for an unknown value. */
  void checkValue(
      PropertyRules rules,
      Object value,
      ValueType type,
      FieldPath path,
      Groups groups,
      boolean hasGaps) {
    if (rules.isConstrained() && !isFull()) {
      new ValueCheck(
              rules,
              groups,
              validated ->
                  (hasGaps && (validated == null || isPartial(validated)))
                      || (exempt != null && exempt.contains(validated)),
              errors)
          .run(value, type, path);
    }
  }

  void addAll(List<ConstraintViolation<?>> violations, FieldPath path) {
    violations.forEach(violation -> add(path, violation));
  }

  /**
   * Checks the rules that take an instance.
   *
   * @param before the instance that this one replaces, whose own violations do not count; or null
   */
  void checkInstance(
      ClassRules rules,
      Object instance,
      @Nullable Object before,
      @Nullable Shape shape,
      FieldPath path,
      Groups groups) {
    if (!rules.needsInstance() || isFull()) {
      return;
    }
    List<ConstraintViolation<Object>> violations;
    try {
      violations = rules.check(instance, groups);
    } catch (ValidationException failure) {
      if (before != null && known(rules, before, groups) == null) {
        return;
      }
      throw failure;
    }
    Set<List<Object>> known =
        violations.isEmpty() || before == null ? null : known(rules, before, groups);
    for (ConstraintViolation<Object> violation : violations) {
      String name = violation.getPropertyPath().toString();
      Property property = shape == null ? null : shape.property(name);
      if (known == null || !known.contains(identity(violation))) {
        add(
            shape == null ? path : path.dot(property == null ? name : names.of(shape, property)),
            violation);
      }
    }
  }

  /** Returns the rules that an instance breaks, or null if it is so damaged that they throw. */
  private static @Nullable Set<List<Object>> known(
      ClassRules rules, Object instance, Groups groups) {
    try {
      return rules.check(instance, groups).stream()
          .map(Findings::identity)
          .collect(Collectors.toSet());
    } catch (ValidationException damaged) {
      return null;
    }
  }

  private static List<Object> identity(ConstraintViolation<Object> violation) {
    return List.of(
        violation.getPropertyPath().toString(),
        violation.getConstraintDescriptor().getAnnotation(),
        violation.getMessageTemplate());
  }
}
