package io.stardao.update.internal.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.stardao.model.internal.Affixes;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.ChangeSet;
import io.stardao.update.internal.Changes;
import io.stardao.update.internal.Member;
import io.stardao.update.internal.Trust;
import io.stardao.update.internal.Values;
import io.stardao.update.internal.WriteOptions;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes changes as a merge patch, with either version of Jackson. */
public final class BodyWriter {
  /** Where the JSON goes. */
  public interface Output {
    void startObject();

    void name(String name);

    void endObject();

    void startArray();

    void endArray();

    /** Writes a value, or null, as the mapper writes its class. */
    void value(@Nullable Object value);

    /** Writes a value as the mapper writes the property called {@code jsonName}. */
    void property(Shape shape, String jsonName, Object value);
  }

  private final JsonNames names;
  private final Output out;

  private BodyWriter(JsonNames names, Output out) {
    this.names = names;
    this.out = out;
  }

  /** Writes {@code changes} under the {@code names} of the mapper behind {@code out}. */
  public static void write(ChangeSet changes, JsonNames names, Output out) {
    if (!changes.mappings().isEmpty()) {
      throw inexpressible("a function from map");
    }
    if (!changes.options().equals(WriteOptions.NONE)) {
      throw inexpressible("onlyIf, onlyIfAbsent or unstamped");
    }
    if (changes.root().members().stream()
        .anyMatch(member -> member.change() instanceof Change.Operation)) {
      throw inexpressible("increment, addTo, removeFrom or an edit of one element");
    }
    new BodyWriter(names, out).write(changes.root(), ValueType.of(changes.shape()));
  }

  private static IllegalStateException inexpressible(String what) {
    return new IllegalStateException(
        "This cannot be written as JSON, since a merge patch has no way to say " + what);
  }

  private void write(Change change, ValueType type) {
    if (change instanceof Change.Members members) {
      out.startObject();
      writeMembers(members, type.structure(), Affixes.NONE);
      out.endObject();
    } else if (change instanceof Change.Elements list) {
      out.startArray();
      list.elements().forEach(element -> write(element, type.content()));
      out.endArray();
    } else {
      out.value(change instanceof Change.Value value ? value.value() : null);
    }
  }

  private void writeMembers(Change.Members members, ValueType type, Affixes affixes) {
    // Jackson writes a type id that stands beside its value together with that value.
    Set<String> typeIds = new HashSet<>();
    for (Member member :
        type.kind() == ValueType.Kind.MODEL ? members.members() : List.<Member>of()) {
      Property property = type.shape().property(member.key().toString());
      if (property != null
          && member.change() instanceof Change.Value
          && Bindings.hasExternalTypeId(property)) {
        typeIds.add(requireNonNull(property.declarations().find(JsonTypeInfo.class)).property());
      }
    }
    members.members().stream()
        .filter(member -> !typeIds.contains(member.label()))
        .forEach(member -> write(member, type, affixes));
  }

  /** Writes the members of an unwrapped value, or an object's extras, among their parent's. */
  private void writeLifted(Change change, Property property, Affixes affixes) {
    ValueType type = property.type();
    Change opened =
        change instanceof Change.Value value
            ? Changes.open(value.value(), type, Trust.CODE, names)
            : change;
    if (opened instanceof Change.Members members) {
      writeMembers(members, type.structure(), affixes.below(property));
    } else if (!property.isExtras()) {
      for (Property member : type.shape().properties()) {
        write(
            new Member(member.name(), member.jsonName(), Trust.CODE, Change.Marker.UNSET),
            type,
            affixes.below(property));
      }
    }
  }

  private void write(Member member, ValueType parent, Affixes affixes) {
    if (parent.kind() != ValueType.Kind.MODEL) {
      out.name(member.label());
      write(member.change(), parent.content());
      return;
    }
    Property property =
        member.change() == Change.Marker.UNKNOWN
            ? null
            : parent.shape().property(member.key().toString());
    if (property != null && property.isHidden()) {
      throw inexpressible("a change of '" + property + "', which JSON hides");
    }
    if (property != null
        && !member.change().isRefused()
        && (property.isExtras() || property.unwrapping() != null)) {
      writeLifted(member.change(), property, affixes);
      return;
    }
    String name = property == null ? member.label() : names.of(parent.shape(), property);
    out.name(property == null ? name : affixes.addTo(name));
    if (property == null) {
      // Written so that whoever reads it refuses it too.
      out.value(null);
    } else if (member.change() instanceof Change.Value value) {
      out.property(parent.shape(), name, value.value());
    } else if (member.change() instanceof Change.Elements list
        && list.elements().stream().noneMatch(Change.Members.class::isInstance)) {
      // As one value, so that the property's @JsonFormat reaches the elements.
      out.property(parent.shape(), name, requireNonNull(Values.build(list, property.type())));
    } else {
      write(member.change(), property.type());
    }
  }
}
