package io.stardao.dao.internal.write;

import io.stardao.dao.internal.Schema;
import io.stardao.exception.DataValidationException;
import io.stardao.message.internal.MessageKey;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.Changes;
import io.stardao.update.internal.Member;
import io.stardao.update.internal.Messages;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns changes into edits. If the row was read, each object that is merged into is built, from the
 * innermost to the row, and the edits hold what the model's code has made of it.
 */
final class EditPlanner<V> {
  private final Schema schema;
  private final PathChanges<V> write;
  private final Consumer<ObjectChange<V>> rowCheck;

  /** {@code rowCheck} is given the row once it is built, before its values are stored. */
  EditPlanner(Schema schema, PathChanges<V> write, Consumer<ObjectChange<V>> rowCheck) {
    this.schema = schema;
    this.write = write;
    this.rowCheck = rowCheck;
  }

  /**
   * Returns the edits of an object's members, or throws, listing each that cannot be stored.
   *
   * @param planned further edits that are worked out already, by property name
   */
  List<Edit<V>> editsOf(List<Member> members, Map<Object, Edit<V>> planned, RowPosition<V> place) {
    Map<Object, Edit<V>> edits = new LinkedHashMap<>(planned);
    List<DataValidationException> refusals = new ArrayList<>(0);
    for (Member member : members) {
      try {
        edits.put(member.key(), editOf(member, place));
      } catch (DataValidationException refused) {
        refusals.add(refused);
      }
    }
    if (!refusals.isEmpty()) {
      throw new DataValidationException(
          Messages.ordered(refusals.stream().flatMap(each -> each.getErrors().stream()).toList()),
          refusals.get(0).getCause());
    }
    if (write.rowWasRead && place.type().kind() == ValueType.Kind.MODEL) {
      addWhatTheModelMakes(edits, members, place);
    }
    return List.copyOf(edits.values());
  }

  private Edit<V> editOf(Member member, RowPosition<V> parent) {
    RowPosition<V> place = parent.member(member);
    Change change = member.change();
    if (change == Change.Marker.UNSET && parent.requires(member.key())) {
      throw MessageKey.REQUIRED.refusal(place.label());
    }
    if (!change.mergesInto(place.type())) {
      return new Edit.Put<>(place, place.encodeChecked(change), false);
    }
    if (write.rowWasRead ? place.holdsMembers() : place.codec().isAddressable()) {
      return new Edit.Merge<>(place, editsOf(((Change.Members) change).members(), Map.of(), place));
    }
    V whole =
        write.rowWasRead
            ? place.encodeChecked(
                Changes.onto(place.mergeBase(), change, place.type(), place.names()))
            : null;
    return new Edit.Put<>(place, whole, true);
  }

  private void addWhatTheModelMakes(
      Map<Object, Edit<V>> edits, List<Member> sent, RowPosition<V> place) {
    Shape shape = place.type().shape();
    Map<Property, @Nullable V> sets = new HashMap<>();
    edits.forEach((name, edit) -> sets.put(shape.property(name.toString()), edit.result()));
    Property version = place.path().isEmpty() ? shape.roles().version() : null;
    if (version != null) {
      sets.put(version, Revisions.next(place.property(version)));
    }
    ObjectChange<V> change = new ObjectChange<>(schema, place, sets, any -> false);
    if (change.requireBuilt() && change.isRow()) {
      rowCheck.accept(change);
    }
    ValuesToStore.of(schema, change, sent)
        .forEach(
            (property, value) -> {
              RowPosition<V> own = change.placeOf(property);
              Edit<V> given = edits.get(property.name());
              V form = own.encodeChecked(Changes.valueOrUnset(value));
              boolean fromStored = !(given instanceof Edit.Put<V> put) || put.fromStored();
              if (form != null && fromStored) {
                form =
                    UnchangedParts.keptByMerge(
                        form, given == null ? own : own.holding(given.result()));
              }
              edits.put(property.name(), new Edit.Put<>(own, form, fromStored));
            });
  }
}
