package io.stardao.dao.internal.write;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Stamp;
import io.stardao.dao.internal.store.Format;
import io.stardao.dao.internal.store.Guard;
import io.stardao.dao.internal.store.Write;
import io.stardao.exception.UnmetConditionException;
import io.stardao.exception.ValidationError;
import io.stardao.message.internal.MessageKey;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.analysis.RuleSet;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.ChangeSet;
import io.stardao.update.internal.Member;
import io.stardao.update.internal.Messages;
import io.stardao.validation.internal.Checker;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns the changes of one update into a {@link Write}. */
public final class WritePlanner<V> {
  private final Schema schema;
  private final Format<?, V> format;
  private final Checker checker;
  private final Revisions<V> revisions;
  private final ChangeSet changes;
  private final boolean isChecked;
  private final RuleSet rules;
  private final Stamp stamp;
  private final Map<Property, Object> stamps;
  private boolean madeFromRow;
  private @Nullable UnmetConditionException lastUnmet;

  /** Refuses what no update may do, not even one built in code, and then runs its functions. */
  public WritePlanner(Schema schema, Format<?, V> format, ChangeSet sent, Stamp stamp) {
    this.schema = schema;
    this.format = format;
    this.stamp = stamp;
    this.checker = schema.checker();
    this.revisions = new Revisions<>(schema, format);
    this.isChecked = sent.isChecked();
    this.rules = ReadRule.rulesOfRow(schema.shape(), isChecked, checker);
    if (isChecked && !sent.isFromJson()) {
      Messages.refuse(checker.checkUpdate(labelled(sent, sent), schema.modelClass()));
    }
    this.changes = labelled(sent.mapped(), sent);
    List<ValidationError> errors = new ArrayList<>(0);
    for (Member member : changes.root().members()) {
      Property property =
          member.change().isRefused() ? null : schema.shape().property(member.key().toString());
      if (property == null) {
        errors.add(MessageKey.DOES_NOT_EXIST.at(member.label()));
      } else if (schema.shape().roles().isFixed(property)) {
        errors.add(MessageKey.NOT_UPDATABLE.at(member.label()));
      } else if (member.change() == Change.Marker.UNSET && schema.requires(property)) {
        errors.add(MessageKey.REQUIRED.at(member.label()));
      }
    }
    Messages.refuse(errors);
    boolean stamped = changes.options().stamped() && !changes.root().members().isEmpty();
    this.stamps = stamped ? schema.stamps().ofUpdate(stamp) : Map.of();
  }

  Stamp stamp() {
    return stamp;
  }

  boolean isEmpty() {
    return changes.root().members().isEmpty();
  }

  /** Returns true if the write fails when any property has changed since the row was read. */
  boolean dependsOnWholeRow() {
    return rules.equals(RuleSet.ALL);
  }

  private ChangeSet labelled(ChangeSet some, ChangeSet sent) {
    return some.labelledBy(
        checker.namesFor(sent), schema.shape(), member -> !member.trust().isFromJson());
  }

  /**
   * Returns the write for a row that has not been read, or nothing if that must be read first. It
   * assumes that the objects which it merges into exist, and has guards for that.
   */
  public Optional<Write<V>> planWithoutRow(List<Guard<V>> guards) {
    PathChanges<V> write = collect(null, guards);
    return write.needsRow() ? Optional.empty() : Optional.of(write.toWrite(revisions, null));
  }

  /** Returns the write for a row with these fields, conditional on those that it depends on. */
  public Write<V> planFor(Map<String, V> stored, List<Guard<V>> guards) {
    return remembering(() -> collect(stored, guards).toWrite(revisions, stored));
  }

  /** Throws unless a row with these fields meets the update's conditions. */
  void requireConditions(Map<String, V> stored) {
    remembering(
        () -> withConditions(RowPosition.ofRow(schema, format, stored, changes.names()), true));
  }

  private <T> T remembering(Supplier<T> step) {
    try {
      return step.get();
    } catch (UnmetConditionException unmet) {
      lastUnmet = unmet;
      throw unmet;
    }
  }

  /** Returns true if the condition is this update's own, and not that of a listener's write. */
  boolean hasRaised(UnmetConditionException unmet) {
    return unmet.equals(lastUnmet);
  }

  /** Notes that the values were worked out from the row, so that their unchanged parts stay. */
  WritePlanner<V> madeFromRow() {
    madeFromRow = true;
    return this;
  }

  /** Returns true if the write may change a property, also as a stamp or a derived value. */
  boolean mayChange(Property property) {
    return changes.root().find(property.name()) != null
        || stamps.containsKey(property)
        || property.equals(schema.shape().roles().version())
        || rules.mayDefault(property);
  }

  /** Returns true if a row that lacks a value may meet an {@code onlyIf} on it. */
  boolean hasConditionOnADefault() {
    return changes.options().conditions().stream()
        .filter(condition -> condition.value() != null)
        .map(condition -> requireNonNull(schema.shape().property(condition.property())))
        .anyMatch(property -> property.isPrimitive() || rules.mayDefault(property));
  }

  private PathChanges<V> collect(@Nullable Map<String, V> stored, List<Guard<V>> guards) {
    RowPosition<V> row = RowPosition.ofRow(schema, format, stored, changes.names());
    PathChanges<V> write = withConditions(row, stored != null);
    List<Member> members = withStamps(row);
    Property version = schema.shape().roles().version();
    boolean touchesRules =
        ReadRule.touches(rules, schema.shape(), members)
            || (version != null && rules.contains(version));
    OperationPlanner<V> operations = new OperationPlanner<>(schema, rules, row, write);
    List<Member> plain = operations.plainChanges(members);
    guards.forEach(write::guard);
    if (touchesRules) {
      write.requireRow();
      if (stored != null) {
        revisions.unchanged(stored, rules).forEach(write::guard);
      }
    }
    for (Member member : plain) {
      if (!rules.contains(propertyOf(member))
          && ReadRule.needsWholeValue(schema.shape(), member, checker)) {
        write.pin(row.member(member));
      }
    }
    if (stored != null) {
      new MergeCheck<V>(schema, checker, changes).run(row);
    }
    List<Edit<V>> edits =
        new EditPlanner<>(schema, write, this::checkRow)
            .editsOf(plain, operations.elementEdits(members), row);
    write.addAll(edits.stream().map(this::keepingUnchangedParts).toList(), row);
    return write;
  }

  private PathChanges<V> withConditions(RowPosition<V> row, boolean rowWasRead) {
    PathChanges<V> write = new PathChanges<>(rowWasRead);
    changes.options().conditions().forEach(new Conditions<>(schema, row, write)::add);
    return write;
  }

  /** Returns the changes, with the stamps in place of any that the update sets itself. */
  private List<Member> withStamps(RowPosition<V> row) {
    List<Member> members = new ArrayList<>(changes.root().members());
    stamps.forEach(
        (property, value) -> {
          members.removeIf(member -> member.key().equals(property.name()));
          members.add(row.memberFor(property).with(new Change.Value(value)));
        });
    return members;
  }

  private Edit<V> keepingUnchangedParts(Edit<V> edit) {
    if (!(edit instanceof Edit.Put<V> put)
        || put.result() == null
        || put.place().stored() == null) {
      return edit;
    }
    Property property = requireNonNull(schema.model().storedAs(put.place().name()));
    Member member = changes.root().find(property.name());
    return member != null
            && !(member.change() instanceof Change.ElementEdits)
            && (madeFromRow || member.change() instanceof Change.Operation)
        ? new Edit.Put<>(
            put.place(), UnchangedParts.keptBySet(put.result(), put.place()), put.fromStored())
        : edit;
  }

  private void checkRow(ObjectChange<V> row) {
    if (isChecked) {
      Messages.refuse(checker.checkRow(changes, row.after(), row::changes, row.before()));
    }
  }

  private Property propertyOf(Member member) {
    return requireNonNull(schema.shape().property(member.key().toString()));
  }
}
