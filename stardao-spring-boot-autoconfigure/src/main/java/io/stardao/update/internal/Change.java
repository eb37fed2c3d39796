package io.stardao.update.internal;

import io.stardao.model.internal.ValueType;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an update does to one value. */
public sealed interface Change {

  /** The changes that carry no value. */
  enum Marker implements Change {
    UNSET,
    /** The body named a property that does not exist. */
    UNKNOWN,
    /** The body named a property that the mapper does not read. */
    READ_ONLY
  }

  /**
   * Sets a finished value.
   *
   * @param value the value, without an enclosing optional
   * @param sent for a polymorphic value, the members that the body held
   */
  record Value(Object value, @Nullable Members sent) implements Change {
    public Value(Object value) {
      this(value, null);
    }
  }

  /** A change to a top-level property that starts from what is stored. Only code makes one. */
  sealed interface Operation extends Change {
    /** Returns false if it cannot make a collection longer. */
    default boolean mayAdd() {
      return true;
    }
  }

  /** Adds to a number. */
  record Increment(BigDecimal amount) implements Operation {}

  /** Adds elements to a collection and removes them, in order. */
  record Membership(List<Step> steps) implements Operation {
    @Override
    public boolean mayAdd() {
      return steps.stream().anyMatch(Step::present);
    }
  }

  /** Changes, removes and adds single elements of a collection of objects, in order. */
  record ElementEdits(List<ElementEdit> edits) implements Operation {
    @Override
    public boolean mayAdd() {
      return edits.stream().anyMatch(ElementEdit.Append.class::isInstance);
    }

    public List<ChangeSet> bodies() {
      return edits.stream().flatMap(edit -> edit.body().stream()).toList();
    }
  }

  /** Makes {@code element} present in a collection, or absent from it. */
  record Step(Object element, boolean present) {}

  /** Replaces a collection or an array. {@link Marker#UNSET} stands for a null element. */
  record Elements(List<Change> elements) implements Change {}

  /**
   * Changes a model or a map, or a type that delegates to one.
   *
   * @param base the value that a merge was applied to, which gave these members; or null
   */
  record Members(Form form, List<Member> members, @Nullable Object base) implements Change {
    public Members(Form form, List<Member> members) {
      this(form, members, null);
    }

    public @Nullable Member find(Object key) {
      for (Member member : members) {
        if (member.key().equals(key)) {
          return member;
        }
      }
      return null;
    }
  }

  /** How {@link Members} relate to what is stored. */
  enum Form {
    /** Members that are not named stay as they are. */
    MERGE,
    /** The members are the whole value. */
    WHOLE,
    /** The whole value, taken from a Java object, whose primitives cannot be absent. */
    OBJECT
  }

  /** Returns true if this change leaves the members of a {@code type} that it does not name. */
  default boolean mergesInto(ValueType type) {
    return this instanceof Members members
        && members.form() == Form.MERGE
        && !type.isReplacedWhole();
  }

  /** Returns true if the body should not have named this member at all. */
  default boolean isRefused() {
    return this == Marker.UNKNOWN || this == Marker.READ_ONLY;
  }
}
