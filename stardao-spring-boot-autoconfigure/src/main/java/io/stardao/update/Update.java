package io.stardao.update;

import io.stardao.exception.DataValidationException;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.ChangeSet;
import io.stardao.update.internal.Changes;
import io.stardao.update.internal.Member;
import io.stardao.update.internal.Trust;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonSerialize;

/**
 * A partial change to a row: each property is set, unset, merged into or left alone. Immutable.
 *
 * <p>In JSON it is a merge patch (RFC 7396). One that was read from JSON is untrusted, and the DAO
 * validates it before writing; one built in code is not validated. A body that cannot be read
 * throws {@link DataValidationException} from the mapper.
 *
 * @param <P> the model's partial
 */
@JsonDeserialize(using = UpdateDeserializer.class)
@JsonSerialize(using = UpdateSerializer.class)
public final class Update<P> {
  private final ChangeSet changes;
  private final ExpectedVersion expectedVersion;
  private final boolean vouchedFor;
  private volatile @Nullable P partial;

  private Update(
      ChangeSet changes, ExpectedVersion expectedVersion, boolean vouchedFor, @Nullable P partial) {
    this.changes = changes;
    this.expectedVersion = expectedVersion;
    this.vouchedFor = vouchedFor;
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
        new ChangeSet(shape, root, JsonNames.DECLARED), ExpectedVersion.none(), false, partial);
  }

  private static Member inCode(Shape shape, String name, @Nullable Object[] values) {
    Property property = shape.property(name);
    return property == null
        ? new Member(name, name, Trust.CODE, Change.Marker.UNKNOWN)
        : new Member(
            name, property.jsonName(), Trust.CODE, Changes.valueOrUnset(values[property.index()]));
  }

  /**
   * Not API.
   *
   * @hidden
   */
  public static <P> Update<P> from(ChangeSet changes) {
    return new Update<>(changes, ExpectedVersion.none(), false, null);
  }

  /**
   * Not API.
   *
   * @hidden
   */
  public ChangeSet changes() {
    return changes;
  }

  /**
   * Not API: the changes as an explicit call of the validator checks them. That call would be
   * pointless for an update built wholly in code if such changes were skipped.
   *
   * @hidden
   */
  public ChangeSet changesToValidate() {
    return changes.isFromJson()
        ? changes
        : changes.with(
            Changes.retrust(changes.root(), Trust.CODE, vouchedFor ? Trust.TRUSTED : Trust.CLIENT));
  }

  /**
   * Returns the values that are set. A merged object is present only if the members that were sent
   * suffice to build it, so use {@link #isUpdateField} for access checks. If {@code P} is a class
   * that cannot be built with values absent, what its constructor throws is thrown.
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

  /** Returns the top-level properties that are set or merged into. */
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
   * map keys joined by dots. Replacing or unsetting a parent counts for everything below it.
   */
  public boolean isUpdateField(String path) {
    return Touches.path(changes.root(), ValueType.of(changes.shape()), path);
  }

  /** Returns true if it changes nothing. It may still expect a version. */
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
   * Each change keeps its own trust, and the expected versions of both must hold.
   */
  public Update<P> and(Update<P> other) {
    JsonNames names = (changes.isFromJson() ? changes : other.changes).names();
    Change root =
        Changes.then(
            changes.root(), Trust.CODE, other.changes.root(), ValueType.of(changes.shape()), names);
    return new Update<>(
        new ChangeSet(changes.shape(), (Change.Members) root, names),
        expectedVersion.and(other.expectedVersion),
        vouchedFor && other.vouchedFor,
        null);
  }

  /**
   * Returns this update on condition of {@code expected}. An earlier expectation, such as a
   * client's {@code If-Match}, must hold as well.
   */
  public Update<P> expecting(ExpectedVersion expected) {
    return new Update<>(changes, expectedVersion.and(expected), vouchedFor, partial);
  }

  /**
   * Returns this update without the {@code @Updatable} check, for an administrator's endpoint.
   * Constraints and required properties are still checked, and the id and version still cannot be
   * set.
   */
  public Update<P> trusted() {
    return new Update<>(
        changes.with(Changes.retrust(changes.root(), Trust.CLIENT, Trust.TRUSTED)),
        expectedVersion,
        true,
        partial);
  }

  /**
   * Returns a copy of {@code model} as this update would leave it, without stamps or a new version.
   * It checks no permissions or constraints.
   *
   * @throws DataValidationException if it names an unknown property, or the model's constructor
   *     refuses the result
   */
  public <M> M applyTo(M model) {
    @SuppressWarnings("unchecked") // Built from the shape of the model's own class.
    M result = (M) Application.apply(changes, model);
    return result;
  }

  /** Two updates are equal if they make the same changes, with the same trust and expectation. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Update<?> that
        && changes.shape().equals(that.changes.shape())
        && expectedVersion.equals(that.expectedVersion)
        && Set.copyOf(changes.root().members()).equals(Set.copyOf(that.changes.root().members()));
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
}
