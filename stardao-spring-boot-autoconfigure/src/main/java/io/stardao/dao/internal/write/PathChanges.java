package io.stardao.dao.internal.write;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.store.Format;
import io.stardao.dao.internal.store.Guard;
import io.stardao.dao.internal.store.Write;
import io.stardao.exception.DataValidationException;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.model.internal.Property;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.Member;
import io.stardao.update.internal.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects the sets, removes and guards that make up one write. */
final class PathChanges<V> {
  final List<Write.Assignment<V>> sets = new ArrayList<>();
  final List<List<String>> removes = new ArrayList<>(0);
  final List<Guard<V>> guards = new ArrayList<>(0);
  final List<Write.Addition<V>> additions = new ArrayList<>(0);
  private final List<DataValidationException> refusals = new ArrayList<>(0);

  /** True if the write depends on a stored value that was not read. */
  boolean needsRow;

  final boolean rowWasRead;

  PathChanges(boolean rowWasRead) {
    this.rowWasRead = rowWasRead;
  }

  void add(Change change, RowPosition<V> place) {
    add(change, place, null);
  }

  private void add(Change change, RowPosition<V> place, @Nullable RowPosition<V> parent) {
    try {
      if (!change.mergesInto(place.type())) {
        set(change, place);
      } else if (mergesByPath((Change.Members) change, place)) {
        guards.add(Guard.isObject(place.path(), true));
        for (Member member : ((Change.Members) change).members()) {
          add(member.change(), place.member(member), place);
        }
      } else {
        pin(place.moved() ? requireNonNull(parent) : place);
        if (rowWasRead) {
          set(change, place);
        }
      }
    } catch (DataValidationException refused) {
      refusals.add(refused);
    }
  }

  /**
   * Returns the write, with the stamps in place of any that the update set itself.
   *
   * @param stored the fields of the row, if it was read
   */
  Write<V> toWrite(
      Schema schema,
      Format<?, V> format,
      Map<Property, Object> stamps,
      @Nullable Map<String, V> stored) {
    stamps.forEach(
        (property, value) -> {
          String name = schema.model().nameOf(property);
          sets.removeIf(set -> set.path().get(0).equals(name));
          removes.removeIf(path -> path.get(0).equals(name));
          additions.removeIf(addition -> addition.name().equals(name));
          try {
            sets.add(
                new Write.Assignment<>(
                    List.of(name), format.encode(schema.model().codecOf(property), value, 1)));
          } catch (RuntimeException e) {
            throw CodecException.of(e).in(schema.shape(), property).toRefusal("", schema.names());
          }
        });
    Revisions<V> revisions = new Revisions<>(schema, format);
    Write.Assignment<V> increment = revisions.increment();
    if (increment != null && stored != null && revisions.isNull(stored)) {
      sets.add(increment);
      guards.addAll(revisions.unchanged(stored));
      increment = null;
    }
    return new Write<>(sets, removes, guards, increment, additions);
  }

  /** Lets the elements that stay in the collection at {@code place} stay as they are stored. */
  void keepElements(RowPosition<V> place) {
    sets.replaceAll(
        set ->
            set.path().equals(place.path())
                ? new Write.Assignment<>(set.path(), StoredElements.keptIn(set.value(), place))
                : set);
  }

  /** Throws if any value cannot be stored, listing every such one. */
  void requireStorable() {
    if (!refusals.isEmpty()) {
      throw new DataValidationException(
          Messages.ordered(
              refusals.stream().flatMap(refusal -> refusal.getErrors().stream()).toList()),
          refusals.get(0).getCause());
    }
  }

  /** Makes the write depend on the value at {@code place} staying as it was read. */
  void pin(RowPosition<V> place) {
    needsRow |= !rowWasRead;
    V stored = place.stored();
    Guard<V> guard =
        stored != null && (place.storedMembers() != null || place.storedValue() != null)
            ? Guard.equalTo(place.path(), stored)
            : Guard.isObject(place.path(), false);
    if (!guards.contains(guard)) {
      guards.add(guard);
    }
  }

  /** As {@link #pin}, for a single value or an array. */
  void pinExactly(RowPosition<V> place) {
    needsRow |= !rowWasRead;
    Guard<V> guard = Guard.holds(place.path(), place.stored());
    if (!guards.contains(guard)) {
      guards.add(guard);
    }
  }

  private boolean mergesByPath(Change.Members change, RowPosition<V> place) {
    return (rowWasRead ? place.holdsMembers() : place.codec().isAddressable())
        && change.members().stream()
            .map(place::member)
            .flatMap(
                member -> Stream.concat(Stream.of(member.name()), member.formerNames().stream()))
            .allMatch(place.format()::isAddressable);
  }

  private void set(Change change, RowPosition<V> place) {
    V value = place.result(change);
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
}
