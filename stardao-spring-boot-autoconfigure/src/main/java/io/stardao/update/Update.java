package io.stardao.update;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataNotFoundException;
import io.stardao.exception.DataValidationException;
import io.stardao.exception.UnmetConditionException;
import io.stardao.model.FieldRef;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.ChangeSet;
import io.stardao.update.internal.Changes;
import io.stardao.update.internal.ElementEdit;
import io.stardao.update.internal.Member;
import io.stardao.update.internal.Messages;
import io.stardao.update.internal.Operations;
import io.stardao.update.internal.Trust;
import io.stardao.update.internal.WriteOptions;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonSerialize;

/**
 * A partial change to a row: each property is set, unset, merged into or left alone. Immutable.
 *
 * <p>In JSON it is a merge patch (RFC 7396). One that was read from JSON is untrusted, and the DAO
 * validates it before writing; one built in code is not, unless it is {@link #validated}. A body
 * that cannot be read throws {@link DataValidationException} from the mapper.
 *
 * @param <P> the model's partial
 */
@JsonDeserialize(using = UpdateDeserializer.class)
@JsonSerialize(using = BodySerializer.class)
public final class Update<P> {
  private final ChangeSet changes;
  private final ExpectedVersion expectedVersion;

  /**
   * The properties for which code that validates its own update has lifted the permission check.
   */
  private final Set<String> allowed;

  private volatile @Nullable P partial;

  private Update(
      ChangeSet changes,
      ExpectedVersion expectedVersion,
      Set<String> allowed,
      @Nullable P partial) {
    this.changes = changes;
    this.expectedVersion = expectedVersion;
    this.allowed = allowed;
    // Skipped when there is none, since a volatile write is a tenth of the cost of reading a small
    // body.
    if (partial != null) {
      this.partial = partial;
    }
  }

  /**
   * Returns an update that sets each of {@code setFields} to its value in {@code partial}, whole. A
   * field whose value is absent is unset.
   *
   * @param setFields property names; the DAO refuses one that does not exist
   */
  public static <P> Update<P> of(P partial, Iterable<String> setFields) {
    return of(partial, setFields, List.of());
  }

  /**
   * Returns an update that sets {@code setFields} as {@link #of(Object, Iterable)} does, and unsets
   * {@code removeFields}. A field that is in both is unset.
   */
  public static <P> Update<P> of(
      P partial, Iterable<String> setFields, Iterable<String> removeFields) {
    Shape shape = Shape.of(Shape.declaredClass(partial));
    @Nullable Object[] values = shape.valuesOf(partial);
    Map<String, Member> members = new LinkedHashMap<>();
    setFields.forEach(name -> members.put(name, inCode(shape, name, values)));
    removeFields.forEach(name -> members.put(name, inCode(shape, name, new Object[values.length])));
    Change.Members root = new Change.Members(Change.Form.MERGE, List.copyOf(members.values()));
    return new Update<>(
        new ChangeSet(shape, root, JsonNames.DECLARED), ExpectedVersion.none(), Set.of(), partial);
  }

  /** Returns an update that sets {@code field} to {@code value}, whole. */
  public static <P, V> Update<P> set(FieldRef<P, V> field, V value) {
    requireNonNull(
        value, () -> "The value for " + field + " is null: use Update.unset to remove it");
    return from(ChangeSet.of(field, new Change.Value(value)));
  }

  /** Returns an update that removes the value of {@code field}. */
  public static <P> Update<P> unset(FieldRef<P, ?> field) {
    return from(ChangeSet.of(field, Change.Marker.UNSET));
  }

  /** Returns an update that adds to a number, as {@link #increment(FieldRef, BigDecimal)} does. */
  public static <P> Update<P> increment(FieldRef<P, ? extends Number> field, long amount) {
    return increment(field, BigDecimal.valueOf(amount));
  }

  /**
   * Returns an update that adds {@code amount}, which may be negative, to the stored number. An
   * absent one counts as what a load gives, or else as 0. The DAO throws {@link
   * UnmetConditionException} if the sum would leave the type's range or cross a bound of the
   * property, such as {@code @Max} or {@code @PositiveOrZero}.
   *
   * @throws IllegalArgumentException for a floating-point property, or for a fraction where the
   *     property is a whole number
   */
  public static <P> Update<P> increment(FieldRef<P, ? extends Number> field, BigDecimal amount) {
    return changing(field, property -> Operations.increment(field, property, amount));
  }

  /**
   * Returns an update that adds an element at the end of a {@code Set} or {@code List} of single
   * values, unless it is there already. Concurrent calls all count.
   */
  public static <P, E> Update<P> addTo(FieldRef<P, ? extends Collection<E>> field, E element) {
    return changing(field, property -> Operations.membership(field, property, element, true));
  }

  /**
   * Returns an update that removes every occurrence of an element from a {@code Set} or {@code
   * List} of single values. Concurrent calls all count.
   */
  public static <P, E> Update<P> removeFrom(FieldRef<P, ? extends Collection<E>> field, E element) {
    return changing(field, property -> Operations.membership(field, property, element, false));
  }

  /**
   * Returns an update that patches one element of a {@code List} or {@code Set} of objects: the one
   * whose {@code key} has {@code value}. The other elements stay as they are stored, and concurrent
   * edits of the list all count.
   *
   * <p>{@code update} is checked as a body of its own, and cannot change the key. Its conditions
   * apply to the element, and its expected version to the row. If the element's class marks no
   * permissions, a client needs that of the list. The list's own constraints hold for the result.
   *
   * <p>The DAO throws {@link DataNotFoundException} if there is no such element, and {@link
   * DataConflictException} if there are several.
   *
   * @param <E> the partial of the elements
   * @throws IllegalArgumentException if {@code E} is no partial of the elements, {@code key} is not
   *     a single value, or {@code value} is null
   */
  public static <P, E, K> Update<P> updateElement(
      FieldRef<P, ? extends Collection<?>> field, FieldRef<E, K> key, K value, Update<E> update) {
    if (update == null) {
      throw Messages.noBody();
    }
    ElementEdit edit =
        new ElementEdit.Patch(
            key.getName(), ElementUpdates.requireValue(key, value), update.changes);
    return new Update<>(
        ElementUpdates.of(field, key, edit), update.expectedVersion, Set.of(), null);
  }

  /**
   * Returns an update that removes every element whose {@code key} has {@code value} from a {@code
   * List} or {@code Set} of objects. It is no error if there is none. It needs no permission, but
   * the list's own constraints hold for the result.
   *
   * @throws IllegalArgumentException as {@link #updateElement} does
   */
  public static <P, K> Update<P> removeElement(
      FieldRef<P, ? extends Collection<?>> field, FieldRef<?, K> key, K value) {
    ElementEdit edit =
        new ElementEdit.Removal(key.getName(), ElementUpdates.requireValue(key, value));
    return from(ElementUpdates.of(field, key, edit));
  }

  /**
   * Returns an update that adds a client's element at the end of a {@code List} or {@code Set} of
   * objects. {@code create} is checked as a body of its own, with the permissions that {@link
   * #updateElement} describes. The DAO throws {@link DataConflictException} if another element has
   * the same {@code key}.
   *
   * @param <E> the partial of the elements
   * @throws IllegalArgumentException if {@code E} is no partial of the elements, or {@code key} is
   *     not a single value
   */
  public static <P, E> Update<P> appendElementFrom(
      FieldRef<P, ? extends Collection<?>> field, FieldRef<E, ?> key, Create<E> create) {
    if (create == null) {
      throw Messages.noBody();
    }
    return from(
        ElementUpdates.of(field, key, new ElementEdit.Append(key.getName(), create.changes())));
  }

  private static <P> Update<P> changing(FieldRef<P, ?> field, Function<Property, Change> change) {
    Property property = ChangeSet.propertyOf(Shape.of(field.getPartialClass()), field);
    return from(ChangeSet.of(field, change.apply(property)));
  }

  private static Member inCode(Shape shape, String name, @Nullable Object[] values) {
    Property property = shape.property(name);
    return property == null
        ? new Member(name, name, Trust.CODE, Change.Marker.UNKNOWN)
        : new Member(
            name, property.jsonName(), Trust.CODE, Changes.valueOrUnset(values[property.index()]));
  }

  /**
   * @deprecated Not API: this is for the library itself, and names an internal type.
   * @hidden
   */
  @Deprecated(since = "0.4.0")
  public static <P> Update<P> from(ChangeSet changes) {
    return new Update<>(changes, ExpectedVersion.none(), Set.of(), null);
  }

  /**
   * @deprecated Not API: this is for the library itself, and names an internal type.
   * @hidden
   */
  @Deprecated(since = "0.4.0")
  public ChangeSet changes() {
    return changes;
  }

  /**
   * Returns the changes as an explicit call of the validator checks them. That call would be
   * pointless for an update built wholly in code if such changes were skipped.
   *
   * @deprecated Not API: this is for the library itself, and names an internal type.
   * @hidden
   */
  @Deprecated(since = "0.4.0")
  public ChangeSet changesToValidate() {
    return changes.isFromJson()
        ? changes
        : changes
            .retrusted(allowed::contains, Trust.CODE, Trust.TRUSTED)
            .retrusted(any -> true, Trust.CODE, Trust.CLIENT);
  }

  /**
   * Returns the values that are set, before any {@link #map}. A merged object is present only if
   * the members that were sent suffice to build it, so use {@link #touches} for access checks. If
   * {@code P} is a class that cannot be built with values absent, what its constructor throws is
   * thrown.
   */
  @SuppressWarnings("unchecked") // The shape is P's.
  public P getPartial() {
    P known = partial;
    if (known == null) {
      known = (P) changes.toPartial();
      partial = known;
    }
    return known;
  }

  /** Returns the top-level properties that are changed, but not unset. */
  public Set<String> getSetFields() {
    return fields(change -> change != Change.Marker.UNSET);
  }

  /** Returns the top-level properties that are unset. */
  public Set<String> getRemoveFields() {
    return fields(change -> change == Change.Marker.UNSET);
  }

  /** Returns the top-level properties that are set, merged into or unset. */
  public Set<String> getUpdateFields() {
    return fields(change -> true);
  }

  private Set<String> fields(Predicate<Change> wanted) {
    Set<String> names = new LinkedHashSet<>();
    for (Member member : changes.root().members()) {
      if (wanted.test(member.change())) {
        names.add(member.key().toString());
      }
    }
    return Collections.unmodifiableSet(names);
  }

  /**
   * Returns true if the update may change the value at {@code path}: a property name, or names and
   * map keys joined by dots. Replacing or unsetting a parent counts for everything below it. A path
   * that names no property is logged, once.
   */
  public boolean isUpdateField(String path) {
    FieldPaths.warnIfUnknown(changes.shape(), path);
    return FieldPaths.isTouched(changes.root(), ValueType.of(changes.shape()), path);
  }

  /** Returns true if the update may change {@code field}, in whole or in part. */
  public boolean touches(FieldRef<P, ?> field) {
    return changes.root().find(ChangeSet.propertyOf(changes.shape(), field).name()) != null;
  }

  /** Returns true if it changes nothing. It may still have conditions. */
  public boolean isEmpty() {
    return changes.root().members().isEmpty();
  }

  /**
   * Returns the version that the row must be at, which is {@link ExpectedVersion#none()} by
   * default.
   */
  public ExpectedVersion getExpectedVersion() {
    return expectedVersion;
  }

  /**
   * Returns this update followed by {@code other}: where both change a value, {@code other} wins.
   * Each change keeps its own trust, and the expected versions of both must hold. A client's value
   * that code overrides needs no permission, but must still meet its constraints.
   *
   * <p>The conditions of both must hold, and increments of one field add up. The result is
   * unstamped if either is, unless the other holds a client's changes.
   *
   * @throws IllegalArgumentException if one sets a field that the other increments, or edits an
   *     element of; a {@link DataValidationException} if it is a client that sets it
   */
  public Update<P> and(Update<P> other) {
    Set<String> stillAllowed = new HashSet<>(allowed);
    stillAllowed.removeAll(other.getUpdateFields());
    other.getUpdateFields().stream().filter(other.allowed::contains).forEach(stillAllowed::add);
    return new Update<>(
        changes.then(other.changes),
        expectedVersion.and(other.expectedVersion),
        stillAllowed,
        null);
  }

  /**
   * Returns this update with a function, such as a password's hash, between the checks and the
   * store: the value as sent is validated, and the result is stored. The function runs once, and
   * never on a value that is refused, absent or unset. A result of null unsets the field.
   *
   * <p>For an object that merges, the function is given what was sent, which must then suffice to
   * build it, and what it returns is merged.
   */
  public <V> Update<P> map(FieldRef<P, V> field, UnaryOperator<V> function) {
    return new Update<>(changes.mapping(field, function), expectedVersion, allowed, partial);
  }

  /** Returns this update with no permission needed for {@code fields}. Constraints still hold. */
  @SafeVarargs
  public final Update<P> allowing(FieldRef<P, ?>... fields) {
    Set<String> names = new HashSet<>();
    for (FieldRef<P, ?> field : fields) {
      names.add(ChangeSet.propertyOf(changes.shape(), field).name());
    }
    return allowing(names);
  }

  private Update<P> allowing(Set<String> names) {
    Set<String> all = new HashSet<>(allowed);
    all.addAll(names);
    return new Update<>(
        changes.retrusted(names::contains, Trust.CLIENT, Trust.TRUSTED),
        expectedVersion,
        all,
        partial);
  }

  /** Returns this update without its change to {@code field}. */
  public Update<P> without(FieldRef<P, ?> field) {
    return new Update<>(changes.without(field, any -> true), expectedVersion, allowed, null);
  }

  /**
   * Returns this update on condition of {@code expected}. An earlier expectation, such as a
   * client's {@code If-Match}, must hold as well.
   */
  public Update<P> expecting(ExpectedVersion expected) {
    return new Update<>(changes, expectedVersion.and(expected), allowed, partial);
  }

  /**
   * Returns this update on condition that the stored single value of {@code field} equals {@code
   * value}. The DAO throws {@link UnmetConditionException} if it does not.
   *
   * @throws IllegalArgumentException if {@code value} is null, so that an unknown caller never
   *     matches
   */
  public <V> Update<P> onlyIf(FieldRef<P, V> field, @Nullable V value) {
    if (value == null) {
      throw new IllegalArgumentException(
          "The value for onlyIf on " + field + " is null. To ask for no value, use onlyIfAbsent");
    }
    return on(changes.options().onlyIf(ChangeSet.propertyOf(changes.shape(), field), value));
  }

  /** Returns this update on condition that no value is stored for {@code field}. */
  public Update<P> onlyIfAbsent(FieldRef<P, ?> field) {
    return on(changes.options().onlyIf(ChangeSet.propertyOf(changes.shape(), field), null));
  }

  /**
   * Returns this update with the changes that code has built so far held to the constraints of
   * their properties and of the class. They need no permission, while a client's changes still do.
   * Use it for a client's value that did not come in the body, as in {@code addTo(TAGS,
   * tag).validated()}.
   *
   * <p>For {@code addTo}, {@code removeFrom} and {@code increment} the result is checked, and the
   * write is conditional on the value that it started from. Changes that are joined to the result
   * afterwards are not checked.
   */
  public Update<P> validated() {
    return new Update<>(
        changes.retrusted(any -> true, Trust.CODE, Trust.VALIDATED),
        expectedVersion,
        allowed,
        partial);
  }

  /**
   * Returns this update leaving {@code @UpdatedAt} and {@code @UpdatedBy} alone, as for a counter
   * of views. The version still rises.
   */
  public Update<P> unstamped() {
    return on(changes.options().unstamped());
  }

  private Update<P> on(WriteOptions options) {
    return new Update<>(changes.on(options), expectedVersion, allowed, partial);
  }

  /**
   * Returns this update without the {@code @Updatable} check, for an administrator's endpoint.
   * Constraints and required properties are still checked, and the id and version still cannot be
   * set.
   */
  public Update<P> trusted() {
    return allowing(getUpdateFields());
  }

  /**
   * Returns a copy of {@code model} as this update would leave it, without stamps or a new version.
   * It checks no permissions, constraints or conditions.
   *
   * @throws DataValidationException if it names an unknown property, or the model's constructor
   *     refuses the result
   */
  public <M> M applyTo(M model) {
    @SuppressWarnings("unchecked") // Built from the shape of the model's own class.
    M result = (M) AppliedUpdate.of(changes, model);
    return result;
  }

  /** Two updates are equal if they make the same changes, with the same trust and expectation. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Update<?> that
        && expectedVersion.equals(that.expectedVersion)
        && changes.isSameAs(that.changes);
  }

  @Override
  public int hashCode() {
    return Objects.hash(getUpdateFields(), expectedVersion);
  }

  /** Names the properties that change, and none of their values. */
  @Override
  public String toString() {
    Predicate<String> unknown = name -> changes.shape().property(name) == null;
    return "Update[set="
        + getSetFields().stream().map(name -> unknown.test(name) ? "?" : name).toList()
        + ", remove="
        + getRemoveFields()
        + "]";
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  @SuppressWarnings({"UnusedMethod", "UnusedVariable"}) // Only a bare Jackson 2 mapper calls it.
  private static Update<?> readWithoutModule(Object json) {
    throw Messages.noJackson2Module();
  }

  @JsonValue
  @SuppressWarnings("UnusedMethod") // See above.
  private Object writeWithoutModule() {
    throw Messages.noJackson2Module();
  }
}
