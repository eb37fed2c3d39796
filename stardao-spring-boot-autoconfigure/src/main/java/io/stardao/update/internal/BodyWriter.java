package io.stardao.update.internal;

import static java.util.Objects.requireNonNull;

import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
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
    new BodyWriter(names, out).write(changes.root(), ValueType.of(changes.shape()));
  }

  private void write(Change change, ValueType type) {
    if (change instanceof Change.Members members) {
      out.startObject();
      members.members().forEach(member -> write(member, type));
      out.endObject();
    } else if (change instanceof Change.Elements list) {
      out.startArray();
      list.elements().forEach(element -> write(element, type.content()));
      out.endArray();
    } else {
      out.value(change instanceof Change.Value value ? value.value() : null);
    }
  }

  private void write(Member member, ValueType parent) {
    if (parent.kind() != ValueType.Kind.MODEL) {
      out.name(member.label());
      write(member.change(), parent.content());
      return;
    }
    Property property =
        member.change() == Change.Marker.UNKNOWN
            ? null
            : parent.shape().property(member.key().toString());
    String name = property == null ? member.label() : names.of(parent.shape(), property);
    out.name(name);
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
