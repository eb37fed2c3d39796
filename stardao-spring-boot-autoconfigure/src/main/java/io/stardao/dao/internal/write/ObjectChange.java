package io.stardao.dao.internal.write;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.internal.Schema;
import io.stardao.exception.DataValidationException;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.message.internal.MessageKey;
import io.stardao.message.internal.Refusals;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.build.BuiltObject;
import io.stardao.model.internal.build.SameValue;
import io.stardao.update.internal.Changes;
import io.stardao.update.internal.Messages;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A row, or an object in a row, as it was and as a write leaves it. Both are built by the model's
 * own code, from stored forms, so that the code sees exactly what a load would give it.
 */
final class ObjectChange<V> {
  private final Schema schema;
  private final RowPosition<V> place;
  private final Shape shape;
  private final Map<Property, RowPosition<V>> places = new LinkedHashMap<>();
  private final Set<Property> set;

  /** The stored forms with the write's own, which is what the write leaves unless told more. */
  private final Map<Property, V> asGiven = new HashMap<>();

  /** The same, with the absent values as they loaded. */
  private final Map<Property, V> input;

  private final @Nullable BuiltObject before;
  private final BuiltObject after;

  /**
   * @param place the object's position, which holds nothing if the object is new
   * @param sets the stored form that the write gives each property, or null where it unsets one
   * @param leftOut see {@link Shape#createNew}
   */
  ObjectChange(
      Schema schema,
      RowPosition<V> place,
      Map<Property, @Nullable V> sets,
      Predicate<Property> leftOut) {
    this.schema = schema;
    this.place = place;
    this.shape = place.type().shape();
    this.set = sets.keySet();
    Map<Property, V> stored = new HashMap<>();
    for (Property property : shape.properties()) {
      if (place.stores(property)) {
        RowPosition<V> own = place.property(property);
        places.put(property, own);
        stored.compute(property, (any, none) -> own.isAbsent() ? null : own.stored());
      }
    }
    this.before = place.stored() == null ? null : build(stored);
    asGiven.putAll(stored);
    sets.forEach((property, form) -> asGiven.compute(property, (any, old) -> form));
    this.input = new HashMap<>(asGiven);
    absentAsLoaded(stored)
        .forEach(
            (property, form) ->
                input.compute(property, (any, given) -> set.contains(property) ? given : form));
    this.after = BuiltObject.of(shape, decode(input), leftOut);
  }

  private Map<Property, V> absentAsLoaded(Map<Property, V> stored) {
    Map<Property, V> defaults = new HashMap<>();
    if (before == null || before.isRefused()) {
      return defaults;
    }
    for (Property property : places.keySet()) {
      try {
        if (!stored.containsKey(property)) {
          defaults.compute(property, (any, none) -> encode(property, before.valueOf(property)));
        }
      } catch (DataValidationException unstorable) {
        // It stays absent, and is built as it was.
      }
    }
    Map<Property, V> all = new HashMap<>(stored);
    all.putAll(defaults);
    // A class may refuse to be given what it computes.
    return defaults.isEmpty() || !build(all).isRefused() ? defaults : Map.of();
  }

  /**
   * Throws what the model's code refuses or leaves missing, unless the stored object had that fault
   * already. Returns false if it had, and still cannot be built.
   */
  boolean requireBuilt() {
    if (before == null || !after.isRefused()) {
      Messages.refuse(
          after.missing(this::requires).stream()
              .filter(property -> before == null || isLost(property, before))
              .map(property -> MessageKey.REQUIRED.at(placeOf(property).label()))
              .toList());
    }
    if (after.isRefused() && (before == null || !hasOnlyOldFaults(before))) {
      throw refusalOf(after);
    }
    return !after.isRefused();
  }

  private boolean isLost(Property property, BuiltObject old) {
    return !property.isPrimitive()
        && !isDamaged(property)
        && (isSet(property) || (!old.isRefused() && old.valueOrFallback(property) != null));
  }

  /** A value that the stored object lacks may hide its other faults, so one is made up. */
  private boolean hasOnlyOldFaults(BuiltObject old) {
    if (!old.isRefused() || after.isRefusedLike(old)) {
      return old.isRefused();
    }
    BuiltObject completed = after.withSamples(any -> true);
    return !completed.isRefused() || completed.isRefusedLike(old.withSamples(any -> true));
  }

  DataValidationException refusalOf(BuiltObject refused) {
    return new CodecException(Refusals.of(refused.refusal()), refused.refusal())
        .toRefusal(place.label(), place.names());
  }

  /** Returns true if the object may not be stored without {@code property}. */
  boolean requires(Property property) {
    return places.containsKey(property)
        && (isRow() ? schema.requires(property) : place.requires(property.name()));
  }

  boolean isRow() {
    return place.path().isEmpty();
  }

  Shape shape() {
    return shape;
  }

  /** Returns the properties that are stored. */
  Set<Property> properties() {
    return places.keySet();
  }

  RowPosition<V> placeOf(Property property) {
    return requireNonNull(places.get(property));
  }

  /** Returns null if the object is new. */
  @Nullable BuiltObject before() {
    return before;
  }

  BuiltObject after() {
    return after;
  }

  boolean isSet(Property property) {
    return set.contains(property);
  }

  /** Returns the value that the write leaves as it is given or stored, freshly decoded. */
  @Nullable Object given(Property property) {
    return placeOf(property).holding(asGiven.get(property)).storedValue();
  }

  /** Returns true if the new object shows another value than the write gave it. */
  boolean changes(Property property) {
    return places.containsKey(property)
        && !after.masks(property)
        && !isSame(property, after.valueOf(property), given(property));
  }

  /** Returns true if what is stored does not load, or loads as another value each time. */
  boolean isDamaged(Property property) {
    V form = asGiven.get(property);
    Object value = form == null ? null : given(property);
    return form != null && (value == null || !isSame(property, value, given(property)));
  }

  /** Builds the object that would load if the write stored these values beside its own. */
  BuiltObject loadWith(Map<Property, @Nullable Object> values) {
    return build(with(asGiven, values));
  }

  /** Builds the new object again, but for one value. */
  BuiltObject buildWith(Property property, @Nullable Object value) {
    return build(with(input, Collections.singletonMap(property, value)));
  }

  /** Returns true if two values of a property are alike, or would be stored alike. */
  boolean isSame(Property property, @Nullable Object one, @Nullable Object other) {
    try {
      return SameValue.test(one, other, property.type())
          || Objects.equals(encode(property, one), encode(property, other));
    } catch (DataValidationException unstorable) {
      return false;
    }
  }

  private Map<Property, V> with(Map<Property, V> forms, Map<Property, @Nullable Object> values) {
    Map<Property, V> changed = new HashMap<>(forms);
    values.forEach(
        (property, value) -> changed.compute(property, (any, old) -> encode(property, value)));
    return changed;
  }

  private @Nullable V encode(Property property, @Nullable Object value) {
    return placeOf(property).encodeChecked(Changes.valueOrUnset(value));
  }

  private BuiltObject build(Map<Property, V> forms) {
    return BuiltObject.of(shape, decode(forms));
  }

  /** Each build gets values of its own, since a constructor may change a list in place. */
  private @Nullable Object[] decode(Map<Property, V> forms) {
    @Nullable Object[] values = new Object[shape.properties().size()];
    forms.forEach(
        (property, form) ->
            values[property.index()] = placeOf(property).holding(form).storedValue());
    return place.withOmitted(values);
  }
}
