package io.stardao.update.internal;

import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The changes of an update, by the property names of its partial.
 *
 * @param shape the partial's shape
 * @param root the changes to its properties
 * @param names the JSON names of the mapper that read the changes
 */
public record ChangeSet(Shape shape, Change.Members root, JsonNames names) {

  /** Returns true if any change was read from JSON, and so must be checked. */
  public boolean isFromJson() {
    for (Member member : root.members()) {
      if (member.trust() != Trust.CODE) {
        return true;
      }
    }
    return false;
  }

  public ChangeSet with(Change.Members other) {
    return new ChangeSet(shape, other, names);
  }

  /**
   * Returns these changes, which were built in code, with their properties labelled by {@code
   * other}.
   */
  public ChangeSet namedBy(JsonNames other) {
    List<Member> members = new ArrayList<>();
    for (Member member : root.members()) {
      Property property = shape.property(member.key().toString());
      members.add(
          property == null
              ? member
              : new Member(
                  member.key(), other.of(shape, property), member.trust(), member.change()));
    }
    return new ChangeSet(shape, new Change.Members(root.form(), members), other);
  }

  /** Builds a partial that holds every value that can be built from what was sent. */
  public Object toPartial() {
    @Nullable Object[] values = new Object[shape.properties().size()];
    for (Member member : root.members()) {
      Property property = shape.property(member.key().toString());
      if (property != null && !member.change().isRefused()) {
        values[property.index()] = Values.buildIfComplete(member.change(), property.type());
      }
    }
    return shape.create(values);
  }
}
