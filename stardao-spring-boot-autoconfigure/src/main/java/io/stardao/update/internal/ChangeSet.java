package io.stardao.update.internal;

import static java.util.Objects.requireNonNull;

import io.stardao.model.FieldRef;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The changes of an update or a create, by the property names of its partial.
 *
 * @param shape the partial's shape
 * @param root the changes to its properties
 * @param names the JSON names of the mapper that read the changes
 * @param overridden what a client sent for the properties that code then set
 * @param mappings by property name, the functions that its value goes through once it is checked
 * @param options the conditions of an update, and whether it stamps the row
 */
public record ChangeSet(
    Shape shape,
    Change.Members root,
    JsonNames names,
    List<Member> overridden,
    Map<String, ValueFunction> mappings,
    WriteOptions options) {

  public ChangeSet(Shape shape, Change.Members root, JsonNames names) {
    this(shape, root, names, List.of(), Map.of(), WriteOptions.NONE);
  }

  /** Returns one change from code. */
  public static ChangeSet of(FieldRef<?, ?> field, Change change) {
    Shape shape = Shape.of(field.getPartialClass());
    Member member =
        new Member(field.getName(), propertyOf(shape, field).jsonName(), Trust.CODE, change);
    return new ChangeSet(
        shape, new Change.Members(Change.Form.MERGE, List.of(member)), JsonNames.DECLARED);
  }

  /** Returns the property that a reference names, or throws if it is of another class. */
  public static Property propertyOf(Shape shape, FieldRef<?, ?> field) {
    Property property = shape.property(field.getName());
    if (property == null) {
      throw new IllegalArgumentException(
          field + " is no property of " + shape.rawClass().getName());
    }
    return property;
  }

  /** Returns true if any change was read from JSON. */
  public boolean isFromJson() {
    for (Member member : root.members()) {
      if (member.trust().isFromJson()) {
        return true;
      }
    }
    return !overridden.isEmpty();
  }

  /** Returns true if any change must meet the model's constraints. */
  public boolean isChecked() {
    for (Member member : root.members()) {
      if (member.trust() != Trust.CODE) {
        return true;
      }
    }
    return !overridden.isEmpty();
  }

  /** Returns true if there is an {@code onlyIf}, also one on an element. */
  public boolean hasConditions() {
    return !options.conditions().isEmpty()
        || elementBodies().stream().anyMatch(ChangeSet::hasConditions);
  }

  private List<ChangeSet> elementBodies() {
    List<ChangeSet> bodies = new ArrayList<>(0);
    for (Member member : root.members()) {
      if (member.change() instanceof Change.ElementEdits edits) {
        bodies.addAll(edits.bodies());
      }
    }
    return bodies;
  }

  /** Returns true if both make the same changes, in whatever order, with the same trust. */
  public boolean isSameAs(ChangeSet other) {
    return shape.equals(other.shape)
        && Set.copyOf(root.members()).equals(Set.copyOf(other.root.members()))
        && mappings.equals(other.mappings)
        && options.equals(other.options);
  }

  /** Returns other changes to the same properties, with nothing overridden or to be mapped. */
  public ChangeSet with(Change.Members other) {
    return new ChangeSet(shape, other, names, List.of(), Map.of(), options);
  }

  public ChangeSet on(WriteOptions other) {
    return new ChangeSet(shape, root, names, overridden, mappings, other);
  }

  /** Returns these changes, followed by {@code later}. */
  public ChangeSet then(ChangeSet later) {
    JsonNames sentWith = (isFromJson() ? this : later).names;
    List<Member> allOverridden = new ArrayList<>(overridden);
    allOverridden.addAll(later.overridden);
    Map<String, ValueFunction> allMappings = new HashMap<>(mappings);
    for (Member next : later.root.members()) {
      Member earlier = root.find(next.key());
      Property property = shape.property(next.key().toString());
      if (earlier != null
          && property != null
          && !next.change().mergesInto(property.type())
          && !(next.change() instanceof Change.Operation)) {
        allMappings.remove(property.name());
        if (!next.trust().isFromJson()
            && earlier.trust().isFromJson()
            && !(earlier.change() instanceof Change.Marker)) {
          allOverridden.add(earlier);
        }
      }
    }
    later.mappings.forEach(
        (name, mapping) -> allMappings.merge(name, mapping, ValueFunction::andThen));
    Change joined = Changes.then(root, Trust.CODE, later.root, ValueType.of(shape), sentWith);
    // A client's change is never hidden by an unstamped one that joins it.
    boolean stamped =
        (options.stamped() && (later.options.stamped() || isFromJson()))
            || (later.options.stamped() && later.isFromJson());
    return new ChangeSet(
        shape,
        (Change.Members) joined,
        sentWith,
        allOverridden,
        allMappings,
        options.with(later.options.conditions(), stamped));
  }

  /** Returns these changes with the trust {@code from} made {@code to}, for some properties. */
  public ChangeSet retrusted(Predicate<String> properties, Trust from, Trust to) {
    return withMembers(
        root.members().stream()
            .map(
                member ->
                    properties.test(member.key().toString())
                        ? Changes.retrust(member, from, to)
                        : member)
            .toList());
  }

  /** Returns these changes without those to {@code field} that {@code dropped} accepts. */
  public ChangeSet without(FieldRef<?, ?> field, Predicate<Member> dropped) {
    String name = propertyOf(shape, field).name();
    // A key that only looks like the property, under the mapper's other name for it, is still
    // refused.
    Predicate<Member> kept =
        member ->
            !member.key().equals(name)
                || member.change() == Change.Marker.UNKNOWN
                || !dropped.test(member);
    List<Member> members = root.members().stream().filter(kept).toList();
    Map<String, ValueFunction> left = new HashMap<>(mappings);
    left.keySet()
        .removeIf(mapped -> members.stream().noneMatch(member -> member.key().equals(mapped)));
    return new ChangeSet(
        shape,
        new Change.Members(root.form(), members),
        names,
        overridden.stream().filter(kept).toList(),
        left,
        options);
  }

  /** Returns these changes with a function for the value of {@code field}, if it has one. */
  @SuppressWarnings("unchecked") // It is only ever given the field's values.
  public <V> ChangeSet mapping(FieldRef<?, V> field, UnaryOperator<V> function) {
    ValueFunction mapping = new ValueFunction((UnaryOperator<Object>) requireNonNull(function));
    Member member = root.find(propertyOf(shape, field).name());
    if (member == null || member.change() instanceof Change.Marker) {
      return this;
    }
    if (member.change() instanceof Change.Operation) {
      throw new IllegalArgumentException(
          "There is no value to map, since this update derives " + field + " from what is stored");
    }
    Map<String, ValueFunction> all = new HashMap<>(mappings);
    all.merge(field.getName(), mapping, ValueFunction::andThen);
    return new ChangeSet(shape, root, names, overridden, all, options);
  }

  /** Runs the functions. Call it only once the changes have passed their checks. */
  public ChangeSet mapped() {
    if (mappings.isEmpty() && elementBodies().isEmpty()) {
      return this;
    }
    List<Member> members = new ArrayList<>();
    for (Member member : root.members()) {
      if (member.change() instanceof Change.ElementEdits edits) {
        members.add(
            member.with(
                new Change.ElementEdits(
                    edits.edits().stream()
                        .map(edit -> edit.withBody(ChangeSet::mapped))
                        .toList())));
        continue;
      }
      ValueFunction mapping = mappings.get(member.key().toString());
      Property property = shape.property(member.key().toString());
      members.add(
          mapping == null || property == null
              ? member
              : mapping.apply(member, property.type(), names));
    }
    return with(new Change.Members(root.form(), members));
  }

  /**
   * Returns these changes with the {@code chosen} ones labelled as {@code other} calls them in
   * {@code model}.
   */
  public ChangeSet labelledBy(JsonNames other, Shape model, Predicate<Member> chosen) {
    List<Member> members = new ArrayList<>(root.members().size());
    for (Member member : root.members()) {
      Property property = chosen.test(member) ? model.property(member.key().toString()) : null;
      members.add(
          property == null
              ? member
              : new Member(
                  member.key(), other.of(model, property), member.trust(), member.change()));
    }
    return new ChangeSet(
        shape, new Change.Members(root.form(), members), other, overridden, mappings, options);
  }

  /** Builds a partial that holds every value that can be built from what was sent. */
  public Object toPartial() {
    return shape.create(
        values((change, type) -> Values.buildIfComplete(change, type, Completeness.UPDATABLE)));
  }

  /** Returns what {@code builder} makes of each change, by the partial's property index. */
  public @Nullable Object[] values(BiFunction<Change, ValueType, @Nullable Object> builder) {
    @Nullable Object[] values = new Object[shape.properties().size()];
    for (Member member : root.members()) {
      Property property = shape.property(member.key().toString());
      if (property != null && !member.change().isRefused()) {
        values[property.index()] = builder.apply(member.change(), property.type());
      }
    }
    return values;
  }

  private ChangeSet withMembers(List<Member> members) {
    return new ChangeSet(
        shape, new Change.Members(root.form(), members), names, overridden, mappings, options);
  }
}
