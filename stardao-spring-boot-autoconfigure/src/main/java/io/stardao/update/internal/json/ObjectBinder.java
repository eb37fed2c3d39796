package io.stardao.update.internal.json;

import static java.util.Objects.requireNonNull;

import io.stardao.message.internal.MessageKey;
import io.stardao.model.internal.Affixes;
import io.stardao.model.internal.FieldPath;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.Member;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sorts the members of one JSON object into the properties of a model. */
final class ObjectBinder<C> {
  private final Binder<C> binder;
  private final Shape shape;
  private final Bindings.BoundShape<C> bound;
  private final Binder.Position position;
  private final FieldPath path;
  private final Affixes affixes;

  /** The members that belong to an unwrapped property or to the extras, or null if none do. */
  private @Nullable Map<Bindings.BoundProperty<C>, JsonObject> lifted;

  ObjectBinder(
      Binder<C> binder, Shape shape, Binder.Position position, FieldPath path, Affixes affixes) {
    this.binder = binder;
    this.shape = shape;
    this.bound = binder.bindings().of(shape, binder.context());
    this.position = position;
    this.path = path;
    this.affixes = affixes;
  }

  /** {@code ownTypeId} is the member that says which class the object is, or null. */
  Change.Members bind(JsonObject json, HiddenNames hidden, @Nullable String ownTypeId) {
    List<Member> members = new ArrayList<>(json.size());
    boolean[] sent = new boolean[shape.properties().size()];
    for (int i = 0; i < json.size(); i++) {
      String label = json.name(i);
      String name = requireNonNull(affixes.takeFrom(label));
      Bindings.BoundProperty<C> property = bound.named().get(name);
      String typed = bound.typeIds().isEmpty() ? null : bound.typeIds().get(name);
      if (typed != null && !json.has(affixes.addTo(typed))) {
        // Alone it would leave the stored value under the name of another type.
        binder.refuse(path.dot(affixes.addTo(typed)), MessageKey.REQUIRED);
      }
      boolean closed = !hidden.isEmpty() && hidden.hides(other -> areOneMember(name, other));
      if (property != null) {
        Change change =
            sent[property.property().index()]
                ? binder.refuse(path.dot(label), MessageKey.DUPLICATE_KEY)
                : closed ? Change.Marker.READ_ONLY : value(property, json.value(i), label, json);
        sent[property.property().index()] = true;
        members.add(binder.member(property.property().name(), label, change, position));
      } else if (typed == null
          && !name.equals(ownTypeId)
          && (closed || !lift(name, label, json.value(i)))) {
        binder.report(path.dot(label), MessageKey.DOES_NOT_EXIST);
        members.add(binder.member(label, label, Change.Marker.UNKNOWN, position));
      }
    }
    if (lifted != null) {
      lifted.forEach((property, own) -> addLifted(property, own, members));
    }
    return new Change.Members(position.form(), members);
  }

  private boolean areOneMember(String name, String other) {
    Bindings.BoundProperty<C> property = bound.named().get(name);
    return property == null ? name.equals(other) : property.equals(bound.named().get(other));
  }

  private Change value(
      Bindings.BoundProperty<C> property,
      @Nullable Object json,
      String label,
      JsonObject siblings) {
    if (!binder.bindings().isOpen(property, binder.context())) {
      return Change.Marker.READ_ONLY;
    }
    BoundValue<C> value = requireNonNull(property.value());
    if (json == null
        || (position == Binder.Position.PATCH && json.equals("") && !binder.keepsEmptyStrings())) {
      return Change.Marker.UNSET;
    }
    if (value.isReady(json)) {
      return new Change.Value(json);
    }
    String typeId = value.externalTypeId();
    if (typeId == null) {
      return binder.value(json, value, position, path.dot(label));
    }
    Object id = siblings.get(affixes.addTo(typeId));
    // This is the form in which Jackson hands the two to the value's deserializer.
    return id instanceof String
        ? binder.value(List.of(id, json), value, position, path.dot(label))
        : binder.refuse(path.dot(affixes.addTo(typeId)), MessageKey.REQUIRED);
  }

  /** Gives a member to the property that JSON has flattened it out of, if there is one. */
  private boolean lift(String name, String label, @Nullable Object json) {
    Bindings.BoundProperty<C> owner = unwrappedOwning(bound, label, affixes);
    if (owner == null && bound.extras() != null && !shape.reserves(name)) {
      owner = bound.extras();
    }
    if (owner == null) {
      return false;
    }
    lifted = lifted != null ? lifted : new LinkedHashMap<>();
    lifted
        .computeIfAbsent(owner, first -> new JsonObject())
        .add(owner.property().isExtras() ? name : label, json);
    return true;
  }

  private Bindings.@Nullable BoundProperty<C> unwrappedOwning(
      Bindings.BoundShape<C> parent, String label, Affixes outer) {
    for (Bindings.BoundProperty<C> candidate : parent.unwrapped()) {
      Affixes inner = outer.below(candidate.property());
      Bindings.BoundShape<C> child =
          binder.bindings().of(candidate.property().type().shape(), binder.context());
      String name = inner.takeFrom(label);
      if (name != null
          && (child.named().containsKey(name)
              || child.typeIds().containsKey(name)
              || child.extras() != null
              || unwrappedOwning(child, label, inner) != null)) {
        return candidate;
      }
    }
    return null;
  }

  private void addLifted(Bindings.BoundProperty<C> owner, JsonObject own, List<Member> members) {
    Property property = owner.property();
    if (!binder.bindings().isOpen(owner, binder.context())) {
      for (int i = 0; i < own.size(); i++) {
        members.add(binder.member(property.name(), own.name(i), Change.Marker.READ_ONLY, position));
      }
      return;
    }
    Change change;
    if (property.isExtras()) {
      change = binder.value(own, requireNonNull(owner.value()), position, path.dot(""));
    } else {
      Shape child = property.type().shape();
      Change.Members all =
          new ObjectBinder<>(binder, child, position, path, affixes.below(property))
              .bind(own, requireNonNull(owner.value()).hidden(), null);
      change = unsetsAll(all, child) && property.isOptional() ? Change.Marker.UNSET : all;
    }
    members.add(binder.member(property.name(), "", change, position));
  }

  /** An unwrapped value has no name to send a null for, so it takes one for each of its members. */
  private static boolean unsetsAll(Change.Members sent, Shape child) {
    return sent.members().size() == child.properties().size()
        && sent.members().stream().allMatch(member -> member.change() == Change.Marker.UNSET);
  }
}
