package io.stardao.dao.internal.write;

import io.stardao.dao.internal.store.Guard;
import io.stardao.dao.internal.store.Write;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects the sets, removes and guards that make up one write. */
final class PathChanges<V> {
  private final List<Write.Assignment<V>> sets = new ArrayList<>();
  private final List<List<String>> removes = new ArrayList<>(0);
  private final List<Guard<V>> guards = new ArrayList<>(0);
  private final List<Write.Addition<V>> additions = new ArrayList<>(0);
  private boolean needsRow;

  final boolean rowWasRead;

  PathChanges(boolean rowWasRead) {
    this.rowWasRead = rowWasRead;
  }

  /** Adds the edits of the members of the object at {@code parent}, by path where it can. */
  void addAll(List<Edit<V>> edits, RowPosition<V> parent) {
    edits.forEach(edit -> add(edit, parent));
    if (!rowWasRead && parent.type().kind() == ValueType.Kind.MODEL) {
      Shape shape = parent.type().shape();
      ReadRule.mustBePresent(shape).stream()
          .filter(parent::stores)
          .filter(property -> !parent.path().isEmpty() || !shape.roles().isFixed(property))
          .map(property -> parent.property(property).path())
          .filter(path -> edits.stream().noneMatch(edit -> edit.place().path().equals(path)))
          .forEach(path -> guard(Guard.of(Guard.Kind.PRESENT, path, null, false)));
    }
  }

  private void add(Edit<V> edit, RowPosition<V> parent) {
    RowPosition<V> place = edit.place();
    if (edit instanceof Edit.Merge<V> merge && isAddressable(merge)) {
      guard(Guard.isObject(place.path(), true));
      addAll(merge.members(), place);
      return;
    }
    if (!(edit instanceof Edit.Put<V> put) || put.fromStored()) {
      pin(place.moved() ? parent : place);
    }
    if (!needsRow) {
      set(place, edit.result());
    }
  }

  private boolean isAddressable(Edit.Merge<V> merge) {
    return merge.members().stream()
        .map(Edit::place)
        .flatMap(member -> Stream.concat(Stream.of(member.name()), member.formerNames().stream()))
        .allMatch(merge.place().format()::isAddressable);
  }

  void set(RowPosition<V> place, @Nullable V value) {
    for (String former : place.formerNames()) {
      List<String> path = new ArrayList<>(place.path());
      path.set(path.size() - 1, former);
      removes.add(path);
    }
    if (value == null) {
      removes.add(place.path());
    } else {
      sets.add(new Write.Assignment<>(place.path(), value));
    }
  }

  /** Leaves an operation to the store. */
  void addInStore(Write.Addition<V> addition) {
    additions.add(addition);
  }

  void guard(Guard<V> guard) {
    if (!guards.contains(guard)) {
      guards.add(guard);
    }
  }

  /** Makes the write depend on the value at {@code place} staying as it was read. */
  void pin(RowPosition<V> place) {
    requireRow();
    guard(Guard.holds(place.path(), place.stored()));
  }

  /** Notes that the write cannot be planned without the stored row. */
  void requireRow() {
    needsRow = !rowWasRead;
  }

  boolean needsRow() {
    return needsRow;
  }

  /** Returns the write, which leaves the version as it is. */
  Write<V> toRepair() {
    return new Write<>(sets, removes, guards, null, additions);
  }

  /** Returns the write, which raises the row's version. {@code stored} is null if it is unread. */
  Write<V> toWrite(Revisions<V> revisions, @Nullable Map<String, V> stored) {
    Write.Assignment<V> increment = revisions.increment();
    if (increment != null && stored != null && revisions.isNull(stored)) {
      sets.add(increment);
      guard(revisions.sameCount(stored));
      increment = null;
    }
    return new Write<>(sets, removes, guards, increment, additions);
  }
}
