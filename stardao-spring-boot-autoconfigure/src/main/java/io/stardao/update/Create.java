package io.stardao.update;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.stardao.model.FieldRef;
import io.stardao.model.internal.Property;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.ChangeSet;
import io.stardao.update.internal.Completeness;
import io.stardao.update.internal.Messages;
import io.stardao.update.internal.Trust;
import io.stardao.update.internal.Values;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonSerialize;

/**
 * A client's request for a new row. Immutable.
 *
 * <p>It is read from JSON as strictly as an {@link Update} is, at any position in a body, and
 * {@code Dao.createFrom} checks it: permissions, required properties and constraints, then the row
 * as a whole. There is no way to take its partial out unchecked.
 *
 * <pre>{@code
 * users.createFrom(body.map(PASSWORD, encoder::encode).set(ROLE, MEMBER));
 * }</pre>
 *
 * @param <P> the model's partial
 */
@JsonDeserialize(using = CreateDeserializer.class)
@JsonSerialize(using = BodySerializer.class)
public final class Create<P> {
  private final ChangeSet changes;

  // The library's other packages reach this constructor and changes() through CreateAccess.
  Create(ChangeSet changes) {
    this.changes = changes;
  }

  ChangeSet changes() {
    return changes;
  }

  /**
   * Returns the value that the client sent for {@code field}, as {@link #map} would be handed it,
   * though nothing has checked it yet. Properties that only the server may set are absent in it. It
   * is empty if none was sent, or if the client left out something that it must send; the DAO then
   * refuses the create.
   */
  @SuppressWarnings("unchecked") // The reference has the property's type.
  public <V> Optional<V> get(FieldRef<P, V> field) {
    Property property = ChangeSet.propertyOf(changes.shape(), field);
    return Stream.concat(changes.overridden().stream(), changes.root().members().stream())
        .filter(member -> member.key().equals(property.name()) && member.trust() != Trust.CODE)
        .findFirst()
        .map(
            member ->
                (V)
                    Values.buildIfComplete(
                        member.change(), property.type(), Completeness.CREATABLE));
  }

  /** Returns true if the body names {@code field}, or the server has set it. */
  public boolean touches(FieldRef<P, ?> field) {
    return changes.root().find(ChangeSet.propertyOf(changes.shape(), field).name()) != null;
  }

  /**
   * Returns this create with a value of the server's, which is not checked and wins over the
   * client's. What the client sent for the field needs no permission then, but must still meet its
   * constraints.
   */
  public <V> Create<P> set(FieldRef<P, V> field, V value) {
    requireNonNull(value, () -> "The value for " + field + " is null");
    return new Create<>(changes.then(ChangeSet.of(field, new Change.Value(value))));
  }

  /**
   * Returns this create with a function, such as a password's hash, between the checks and the
   * store: the value as sent is validated, and the result is stored. The function runs once, and
   * never on a value that is refused or absent.
   */
  public <V> Create<P> map(FieldRef<P, V> field, UnaryOperator<V> function) {
    return new Create<>(changes.mapping(field, function));
  }

  /** Returns this create with no permission needed for {@code fields}. Constraints still hold. */
  @SafeVarargs
  public final Create<P> allowing(FieldRef<P, ?>... fields) {
    Set<String> names = new HashSet<>();
    for (FieldRef<P, ?> field : fields) {
      names.add(ChangeSet.propertyOf(changes.shape(), field).name());
    }
    return new Create<>(changes.retrusted(names::contains, Trust.CLIENT, Trust.TRUSTED));
  }

  /** Returns this create without what the client sent for {@code field}. */
  public Create<P> without(FieldRef<P, ?> field) {
    return new Create<>(changes.without(field, member -> member.trust() != Trust.CODE));
  }

  /** Two creates are equal if they hold the same values, with the same trust and functions. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Create<?> that && changes.isSameAs(that.changes);
  }

  @Override
  public int hashCode() {
    return changes.shape().hashCode();
  }

  /** Names the properties that it holds, and none of their values. */
  @Override
  public String toString() {
    return "Create"
        + changes.root().members().stream()
            .map(member -> member.change() == Change.Marker.UNKNOWN ? "?" : member.key())
            .toList();
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  @SuppressWarnings({"UnusedMethod", "UnusedVariable"}) // Only a bare Jackson 2 mapper calls it.
  private static Create<?> readWithoutModule(Object json) {
    throw Messages.noJackson2Module();
  }

  @JsonValue
  @SuppressWarnings("UnusedMethod") // See above.
  private Object writeWithoutModule() {
    throw Messages.noJackson2Module();
  }
}
