package io.stardao.dao.internal.write;

import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.update.internal.Changes;
import java.time.temporal.Temporal;
import java.util.Date;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what a model's constructor makes of the values that a write sets. */
final class Normalised {
  private final Shape shape;
  private final @Nullable Object[] values;
  private final Object instance;
  private final RowPosition<?> place;

  /** {@code instance} was built from {@code values}, which are as a load gives them. */
  Normalised(RowPosition<?> place, @Nullable Object[] values, Object instance) {
    this.shape = place.type().shape();
    this.values = values;
    this.instance = instance;
    this.place = place;
  }

  /**
   * Returns the values to store in place of those given, null for one that became absent. A load
   * builds them again, so they are only such as give this very instance: a value that would change
   * further is left out, and one that the constructor moved something into is added.
   *
   * @param wanted the properties to store as they were made
   * @param fixed those that must be stored as given
   */
  Map<Property, @Nullable Object> valuesToStore(
      Predicate<Property> wanted, Predicate<Property> fixed) {
    try {
      Map<Property, @Nullable Object> made = new LinkedHashMap<>();
      visible()
          .filter(fixed.negate().and(wanted).and(this::canBeStored))
          .filter(property -> !holds(property, values[property.index()]))
          .forEach(property -> made.put(property, property.get(instance)));
      Set<Property> tried = new HashSet<>(made.keySet());
      while (!made.isEmpty()) {
        Object rebuilt = build(made);
        List<Property> differing =
            visible().filter(property -> !holds(property, property.get(rebuilt))).toList();
        if (made.keySet().removeAll(differing)) {
          continue;
        }
        List<Property> lost =
            differing.stream().filter(property -> !isDrawn(property, made)).toList();
        if (lost.isEmpty()) {
          break;
        }
        for (Property property : lost) {
          if (fixed.test(property) || !canBeStored(property) || !tried.add(property)) {
            return Map.of();
          }
          made.put(property, property.get(instance));
        }
      }
      return made;
    } catch (RuntimeException notAgain) {
      // The values as given do build, and can be stored.
      return Map.of();
    }
  }

  /** Returns true if an absent property was given a value that another load may not give it. */
  boolean hasUnsteadyDefault(Property property) {
    Object value = property.get(instance);
    // Two readings of the clock can be alike, so any time counts.
    return value instanceof Temporal
        || value instanceof Date
        || (value != null && isDrawn(property, Map.of()));
  }

  private boolean isDrawn(Property property, Map<Property, @Nullable Object> instead) {
    return !isSame(property, property.get(build(instead)), property.get(build(instead)));
  }

  /** Returns true if the instance's value of the property would be stored as {@code value} is. */
  boolean holds(Property property, @Nullable Object value) {
    return isSame(property, property.get(instance), value);
  }

  /** What a getter masks or computes is not the value that the instance holds. */
  private Stream<Property> visible() {
    return shape.properties().stream().filter(shape.behaviour()::readsPlainly);
  }

  private boolean canBeStored(Property property) {
    return property.isOptional() || property.get(instance) != null;
  }

  private Object build(Map<Property, @Nullable Object> instead) {
    @Nullable Object[] again = values.clone();
    // Through the store and back, since the constructors of nested values run on each load too.
    instead.forEach(
        (property, value) ->
            again[property.index()] =
                place.property(property).asLoaded(Changes.valueOrUnset(value)));
    return shape.create(place.asBuilt(again));
  }

  private boolean isSame(Property property, @Nullable Object one, @Nullable Object other) {
    return Objects.deepEquals(one, other)
        || (one != null
            && other != null
            && place.property(property).encode(one).equals(place.property(property).encode(other)));
  }
}
