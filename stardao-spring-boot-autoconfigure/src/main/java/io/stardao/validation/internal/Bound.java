package io.stardao.validation.internal;

import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Negative;
import jakarta.validation.constraints.NegativeOrZero;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.groups.Default;
import jakarta.validation.metadata.ConstraintDescriptor;
import java.lang.annotation.Annotation;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A limit that a constraint puts on a number.
 *
 * @param lower true if values must lie above it
 * @param inclusive true if the limit itself is allowed
 */
public record Bound(BigDecimal limit, boolean lower, boolean inclusive) {
  public boolean admits(BigDecimal value) {
    int order = value.compareTo(limit);
    return order == 0 ? inclusive : (order > 0) == lower;
  }

  /** Returns the bounds among these constraints and their parts, in the default group. */
  static Stream<Bound> among(Collection<ConstraintDescriptor<?>> constraints) {
    return constraints.stream()
        .filter(constraint -> constraint.getGroups().contains(Default.class))
        .flatMap(
            constraint ->
                Stream.concat(
                    Stream.ofNullable(of(constraint.getAnnotation())),
                    needsAllParts(constraint)
                        ? among(constraint.getComposingConstraints())
                        : Stream.empty()));
  }

  /** Hibernate Validator can also compose constraints by "or" and "none". */
  /** Returns true if a number that is within its bounds meets {@code constraint}. */
  static boolean isAllOf(ConstraintDescriptor<?> constraint) {
    return constraint.getAnnotation() instanceof NotNull || of(constraint.getAnnotation()) != null;
  }

  private static boolean needsAllParts(ConstraintDescriptor<?> constraint) {
    return Arrays.stream(constraint.getAnnotation().annotationType().getAnnotations())
        .filter(meta -> meta.annotationType().getSimpleName().equals("ConstraintComposition"))
        .allMatch(meta -> meta.toString().contains("AND"));
  }

  private static @Nullable Bound of(Annotation constraint) {
    if (constraint instanceof Min min) {
      return new Bound(BigDecimal.valueOf(min.value()), true, true);
    }
    if (constraint instanceof Max max) {
      return new Bound(BigDecimal.valueOf(max.value()), false, true);
    }
    if (constraint instanceof DecimalMin min) {
      return new Bound(new BigDecimal(min.value()), true, min.inclusive());
    }
    if (constraint instanceof DecimalMax max) {
      return new Bound(new BigDecimal(max.value()), false, max.inclusive());
    }
    if (constraint instanceof Positive || constraint instanceof PositiveOrZero) {
      return new Bound(BigDecimal.ZERO, true, constraint instanceof PositiveOrZero);
    }
    if (constraint instanceof Negative || constraint instanceof NegativeOrZero) {
      return new Bound(BigDecimal.ZERO, false, constraint instanceof NegativeOrZero);
    }
    return null;
  }
}
