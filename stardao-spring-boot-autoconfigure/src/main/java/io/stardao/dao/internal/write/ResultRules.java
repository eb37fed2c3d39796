package io.stardao.dao.internal.write;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.internal.Indexes;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.model.internal.Behaviour;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.Changes;
import io.stardao.update.internal.Member;
import io.stardao.update.internal.Messages;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Builds the objects that an update merges into, the row among them, so that their constructors
 * have their say before anything is written.
 */
final class ResultRules {
  /** Holds a row that was built to its class-level constraints. */
  interface RowCheck {
    /** {@code before} is null if the stored row cannot be built. */
    void check(@Nullable Object[] values, Object after, @Nullable Object before);
  }

  private ResultRules() {}

  /** Returns true if a constructor, at any depth of the merge, may refuse or change the result. */
  static boolean applyTo(Change change, ValueType type) {
    if (!change.mergesInto(type)) {
      return false;
    }
    Change.Members merge = (Change.Members) change;
    if (type.kind() == ValueType.Kind.MODEL && applyTo(merge, type.shape())) {
      return true;
    }
    for (Member member : merge.members()) {
      if (applyTo(member.change(), requireNonNull(type.member(member.key())))) {
        return true;
      }
    }
    return false;
  }

  /** Returns true if the constructor of this very class may refuse or change the result. */
  static boolean applyTo(Change.Members merge, Shape shape) {
    Behaviour behaviour = shape.behaviour();
    if (behaviour.hasRules()) {
      return true;
    }
    for (Member member : merge.members()) {
      boolean refused =
          member.change() == Change.Marker.UNSET
              ? behaviour.refusesAbsent(requireNonNull(shape.property(member.key().toString())))
              : behaviour.copiesCollections() && holdsNull(member.change());
      if (refused) {
        return true;
      }
    }
    return false;
  }

  private static boolean holdsNull(Change change) {
    if (change instanceof Change.Value finished) {
      Object value = finished.value() instanceof Map<?, ?> map ? map.values() : finished.value();
      return value instanceof Collection<?> elements && elements.stream().anyMatch(Objects::isNull);
    }
    return change instanceof Change.Elements list
        ? list.elements().contains(Change.Marker.UNSET)
        : change instanceof Change.Members whole
            && whole.form() != Change.Form.MERGE
            && whole.members().stream().anyMatch(member -> member.change() == Change.Marker.UNSET);
  }

  /**
   * Returns the changes to a row with what its constructors made of them, or throws what they
   * refuse.
   *
   * @param stamps what the write sets beside the changes
   * @param check null if the row itself need not be built
   */
  static <V> Change.Members settleRow(
      Change.Members changes,
      RowPosition<V> row,
      Map<Property, Object> stamps,
      Indexes indexes,
      @Nullable RowCheck check) {
    Change.Members settled = settleMembers(changes, row);
    return check == null ? settled : build(settled, row, stamps, indexes::actOn, check);
  }

  private static <V> Change settle(Change change, RowPosition<V> place) {
    // Any other value is built whole when it is written.
    if (!applyTo(change, place.type()) || !place.holdsMembers()) {
      return change;
    }
    Change.Members settled = settleMembers((Change.Members) change, place);
    return place.type().kind() == ValueType.Kind.MODEL
        ? build(settled, place, Map.of(), property -> false, (values, after, before) -> {})
        : settled;
  }

  private static <V> Change.Members settleMembers(Change.Members merge, RowPosition<V> place) {
    return new Change.Members(
        merge.form(),
        merge.members().stream()
            .map(member -> member.with(settle(member.change(), place.member(member))))
            .toList());
  }

  private static <V> Change.Members build(
      Change.Members merge,
      RowPosition<V> place,
      Map<Property, Object> stamps,
      Predicate<Property> indexed,
      RowCheck check) {
    Shape shape = place.type().shape();
    @Nullable Object[] stored = place.storedValues();
    @Nullable Object[] values = stored.clone();
    Map<Property, Member> set = new LinkedHashMap<>();
    for (Member member : merge.members()) {
      Property property = requireNonNull(shape.property(member.key().toString()));
      RowPosition<V> own = place.member(member);
      // As a load will see it: cut to milliseconds, say.
      values[property.index()] = own.holding(own.result(member.change())).storedValue();
      set.put(property, member);
    }
    stamps.forEach((property, value) -> values[property.index()] = value);
    Built before = Built.of(shape, place.asBuilt(stored));
    Built after = Built.of(shape, place.asBuilt(values));
    if (after.instance() == null) {
      if (after.failsAs(before)) {
        return merge;
      }
      throw new CodecException(Messages.refusal(requireNonNull(after.refusal())), after.refusal())
          .toRefusal(place.label(), place.names());
    }
    check.check(values, after.instance(), before.instance());
    Normalised made = new Normalised(place, values, after.instance());
    // What the constructor derives from the values that are set follows them, if it is stored.
    Predicate<Property> changed =
        property ->
            set.containsKey(property)
                || before.instance() == null
                || !made.holds(property, property.get(before.instance()));
    made.valuesToStore(
            property ->
                (values[property.index()] != null || indexed.test(property))
                    && changed.test(property),
            property ->
                stamps.containsKey(property)
                    || (place.path().isEmpty() && shape.roles().isFixed(property)))
        .forEach(
            (property, value) ->
                set.put(
                    property,
                    set.getOrDefault(property, place.memberFor(property))
                        .with(Changes.valueOrUnset(value))));
    return new Change.Members(merge.form(), List.copyOf(set.values()));
  }

  /** An instance, or why there is none. */
  private record Built(@Nullable Object instance, @Nullable RuntimeException refusal) {
    static Built of(Shape shape, @Nullable Object[] values) {
      try {
        return new Built(shape.create(values.clone()), null);
      } catch (RuntimeException refusal) {
        return new Built(null, refusal);
      }
    }

    /**
     * Returns true if both were refused by the same check, whose message may quote other values.
     */
    boolean failsAs(Built other) {
      return refusal != null
          && other.refusal != null
          && refusal.getClass() == other.refusal.getClass()
          && (Objects.equals(refusal.getMessage(), other.refusal.getMessage())
              || (!origin(refusal).isEmpty() && origin(refusal).equals(origin(other.refusal))));
    }

    /** Returns the frames between the library's call and the throw. */
    private static List<StackTraceElement> origin(Throwable thrown) {
      return Arrays.stream(thrown.getStackTrace())
          .takeWhile(frame -> !frame.getClassName().startsWith(Shape.class.getPackageName()))
          .toList();
    }
  }
}
