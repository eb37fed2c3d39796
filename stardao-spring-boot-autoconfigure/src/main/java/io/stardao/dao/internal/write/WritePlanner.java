package io.stardao.dao.internal.write;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Stamp;
import io.stardao.dao.internal.store.Format;
import io.stardao.dao.internal.store.Guard;
import io.stardao.dao.internal.store.Write;
import io.stardao.exception.ValidationError;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Property;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.ChangeSet;
import io.stardao.update.internal.Changes;
import io.stardao.update.internal.Member;
import io.stardao.update.internal.Messages;
import io.stardao.update.internal.Trust;
import io.stardao.update.internal.WriteOptions;
import io.stardao.validation.internal.Checker;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the changes of one update into a {@link Write}. */
final class WritePlanner<V> {
  private final Schema schema;
  private final Format<?, V> format;
  private final Checker checker;
  private final JsonNames names;
  private final boolean fromJson;
  private final ChangeSet changes;

  /** Refuses what no update may do, not even one built in code, and then runs its functions. */
  WritePlanner(Schema schema, Format<?, V> format, ChangeSet sent) {
    this.schema = schema;
    this.format = format;
    this.checker = schema.context().getValidator().checker();
    this.names = checker.namesFor(sent);
    this.fromJson = sent.isFromJson();
    this.changes =
        sent.mapped().labelledBy(names, schema.shape(), member -> member.trust() == Trust.CODE);
    List<ValidationError> errors = new ArrayList<>(0);
    for (Member member : changes.root().members()) {
      Property property =
          member.change().isRefused() ? null : schema.shape().property(member.key().toString());
      if (property == null) {
        errors.add(new ValidationError(member.label(), Messages.DOES_NOT_EXIST));
      } else if (schema.shape().roles().isFixed(property)) {
        errors.add(new ValidationError(member.label(), Messages.NOT_UPDATABLE));
      } else if (member.change() == Change.Marker.UNSET && schema.requires(property)) {
        errors.add(new ValidationError(member.label(), Messages.REQUIRED));
      }
    }
    Messages.refuse(errors);
  }

  /**
   * Returns the write, or null if that needs the stored row and {@code stored} is null.
   *
   * @param stored the fields of the row as last seen, or null to assume that every parent exists
   */
  @Nullable Write<V> plan(
      @Nullable Map<String, V> stored, Stamp stamp, List<Guard<V>> versionGuards) {
    boolean wholeRow =
        ResultRules.applyTo(changes.root(), schema.shape())
            || (fromJson && checker.hasRowConstraints(schema.shape()))
            || restoresIndexedDefault();
    if (wholeRow && stored == null) {
      return null;
    }
    RowPosition<V> row = RowPosition.ofRow(schema, format, stored, names);
    Map<Property, Object> stamps =
        changes.options().stamped() ? schema.stamps().ofUpdate(stamp) : Map.of();
    PathChanges<V> leaves = withConditions(row, stored != null);
    Change.Members root = withoutOperations(row, leaves, wholeRow);
    leaves.guards.addAll(
        wholeRow && stored != null
            ? new Revisions<>(schema, format).unchanged(stored)
            : versionGuards);
    for (Member member : root.members()) {
      if (!wholeRow && isJudgedWhole(member)) {
        leaves.pin(row.member(member));
      }
    }
    if (stored != null) {
      checkAgainst(row);
      root =
          ResultRules.settleRow(
              root,
              row,
              withNextVersion(stamps, row),
              schema.indexes(),
              wholeRow ? this::checkRow : null);
    }
    for (Member member : root.members()) {
      leaves.add(member.change(), row.member(member));
    }
    for (Member member : changes.root().members()) {
      if (member.change() instanceof Change.Membership) {
        leaves.keepElements(row.member(member));
      }
    }
    leaves.requireStorable();
    return leaves.needsRow ? null : leaves.toWrite(schema, format, stamps, stored);
  }

  /** The index must hold the default that a load will give. */
  private boolean restoresIndexedDefault() {
    for (Member member : changes.root().members()) {
      if (member.change() == Change.Marker.UNSET) {
        Property property = requireNonNull(schema.shape().property(member.key().toString()));
        if (schema.indexes().actOn(property) && schema.shape().behaviour().mayDefault(property)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Throws unless a row with these fields meets the update's conditions. */
  void requireConditions(Map<String, V> stored) {
    withConditions(RowPosition.ofRow(schema, format, stored, names), true);
  }

  private PathChanges<V> withConditions(RowPosition<V> row, boolean rowWasRead) {
    PathChanges<V> leaves = new PathChanges<>(rowWasRead);
    for (WriteOptions.Condition condition : changes.options().conditions()) {
      new Conditions<>(schema, row, leaves).add(condition);
    }
    return leaves;
  }

  /** Returns the changes with each operation made a plain one, or else left to the store. */
  private Change.Members withoutOperations(
      RowPosition<V> row, PathChanges<V> leaves, boolean wholeRow) {
    List<Member> members = new ArrayList<>(changes.root().members().size());
    for (Member member : changes.root().members()) {
      if (member.change() instanceof Change.Operation operation) {
        Change plain =
            new OperationPlanner<>(schema, checker, row, leaves).plan(member, operation, wholeRow);
        if (plain != null) {
          members.add(member.with(plain));
        }
      } else {
        members.add(member);
      }
    }
    return new Change.Members(Change.Form.MERGE, members);
  }

  private Map<Property, Object> withNextVersion(Map<Property, Object> stamps, RowPosition<V> row) {
    Property version = schema.shape().roles().version();
    if (version == null) {
      return stamps;
    }
    long next =
        row.property(version).storedValue() instanceof Number last ? last.longValue() + 1 : 1;
    Map<Property, Object> all = new HashMap<>(stamps);
    all.put(version, version.valueClass() == Long.class ? (Object) next : (Object) (int) next);
    return all;
  }

  private void checkRow(@Nullable Object[] values, Object after, @Nullable Object before) {
    if (fromJson) {
      Messages.refuse(checker.checkRow(schema.shape(), changes, values, after, before));
    }
  }

  /** Returns true if a constructor or a constraint must see all of a value that is merged into. */
  private boolean isJudgedWhole(Member member) {
    Property property = requireNonNull(schema.shape().property(member.key().toString()));
    return checker.needsStoredValue(schema.shape(), property, member.change())
        || ResultRules.applyTo(member.change(), property.type());
  }

  /**
   * Validates again, now that it is known which merges create their parent and what they leave in
   * it.
   */
  private void checkAgainst(RowPosition<V> row) {
    List<Member> resolved = new ArrayList<>();
    for (Member member : changes.root().members()) {
      RowPosition<V> place = row.member(member);
      if (member.change().mergesInto(place.type())) {
        resolved.add(member.with(resolve(member.change(), place, isJudgedWhole(member))));
      }
    }
    Messages.refuse(
        checker.checkUpdate(
            changes.with(new Change.Members(Change.Form.MERGE, resolved)), schema.modelClass()));
  }

  private Change resolve(Change change, RowPosition<V> place, boolean judgedWhole) {
    if (!change.mergesInto(place.type())) {
      return change;
    }
    if (!place.holdsMembers() || (judgedWhole && place.storedValue() != null)) {
      return Changes.onto(place.mergeBase(), change, place.type(), names);
    }
    List<Member> members = new ArrayList<>();
    for (Member member : ((Change.Members) change).members()) {
      members.add(member.with(resolve(member.change(), place.member(member), judgedWhole)));
    }
    return new Change.Members(Change.Form.MERGE, members);
  }
}
