package io.stardao.validation.internal;

import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.build.BuiltObject;
import io.stardao.model.internal.build.Samples;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.Values;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds which of the required properties that a body leaves out are missing, by building the
 * object. What the server has yet to supply is made up for that.
 *
 * @param values those that were sent, by property index
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record MissingProperties(
    Checker checker,
    Change.Members members,
    Shape shape,
    @Nullable Object[] values,
    Cascade cascade) {
  /** {@code builtAgain} says that the object is built once more, from the real values. */
  List<Property> among(Predicate<Property> absent, boolean builtAgain) {
    if (shape.properties().stream().noneMatch(absent)) {
      return List.of();
    }
    BuiltObject trial =
        Values.create(
            members,
            shape,
            Samples.addTo(values, shape, absent.negate().and(each -> !each.hasDefault())));
    if (trial.isRefused()) {
      return builtAgain && isRefusedAnyway(trial, absent) ? List.of() : trial.missing(absent);
    }
    List<Property> missing = trial.missing(absent);
    return shape.properties().stream()
        .filter(absent)
        .filter(
            property ->
                missing.contains(property)
                    || (cascade.values()
                        && checker.hasInvalidDefault(trial, property, cascade.groups())))
        .toList();
  }

  /** Then the fault may lie with a made-up value, or with one that is still to be mapped. */
  private static boolean isRefusedAnyway(BuiltObject trial, Predicate<Property> absent) {
    BuiltObject complete = trial.withSamples(absent);
    return complete.isRefusedLike(trial) && complete.missing(absent).isEmpty();
  }
}
