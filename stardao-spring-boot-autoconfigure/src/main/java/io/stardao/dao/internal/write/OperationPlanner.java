package io.stardao.dao.internal.write;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.store.Guard;
import io.stardao.dao.internal.store.Write;
import io.stardao.mapping.internal.codec.Codec;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.model.internal.Containers;
import io.stardao.model.internal.Numbers;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.analysis.RuleSet;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.Member;
import io.stardao.update.internal.Messages;
import io.stardao.update.internal.Operations;
import io.stardao.update.internal.Trust;
import io.stardao.validation.internal.Bound;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Plans increments and changes of membership. Where it can, it leaves the work to the store, under
 * guards that concurrent operations do not disturb. Otherwise it works the result out from the row,
 * and makes the write depend on the value that was read.
 */
record OperationPlanner<V>(Schema schema, RuleSet rules, RowPosition<V> row, PathChanges<V> write) {
  /** Each element is a guard, and a condition has room for only so many. */
  private static final int MAX_APPENDED = 20;

  /** What a List holds of these has one spelling, so a guard can tell that it is not there. */
  private static final Set<Class<?>> SPELLED_ONE_WAY =
      Set.of(String.class, Integer.class, Long.class);

  /** Returns the changes, with each operation on a value made a plain one or left to the store. */
  List<Member> plainChanges(List<Member> members) {
    List<Member> plain = new ArrayList<>(members.size());
    for (Member member : members) {
      if (!(member.change() instanceof Change.Operation operation)) {
        plain.add(member);
      } else if (!(operation instanceof Change.ElementEdits)) {
        plan(member, operation).ifPresent(change -> plain.add(member.with(change)));
      }
    }
    return plain;
  }

  /** Returns what the edits of single elements make of their lists, by property name. */
  Map<Object, Edit<V>> elementEdits(List<Member> members) {
    Map<Object, Edit<V>> edits = new LinkedHashMap<>();
    for (Member member : members) {
      if (member.change() instanceof Change.ElementEdits) {
        write.pin(row.member(member));
        if (write.rowWasRead) {
          new ElementPlanner<>(schema, row, member)
              .plan()
              .ifPresent(edit -> edits.put(member.key(), edit));
        }
      }
    }
    return edits;
  }

  /** Returns the plain change that does the operation, or nothing if the write needs none. */
  private Optional<Change> plan(Member member, Change.Operation sent) {
    Property property = requireNonNull(row.type().shape().property(member.key().toString()));
    RowPosition<V> place = row.member(member);
    Change.Operation operation =
        sent instanceof Change.Membership membership
            ? normalised(membership, property, place)
            : sent;
    Object before = write.rowWasRead ? valueOf(property, place) : null;
    Object after = write.rowWasRead ? resultOf(operation, before, property, place) : null;
    boolean checksResult =
        member.trust() != Trust.CODE
            && schema.checker().constrainsResult(row.type().shape(), property, sent);
    boolean delegated =
        row.path().isEmpty()
            && !rules.contains(property)
            && !checksResult
            && !schema.indexes().isUniqueOrScope(property)
            && place.format().isAddressable(place.name())
            && (operation instanceof Change.Increment increment
                ? addInStore(increment, property, place)
                : appendInStore((Change.Membership) operation, before, property, place));
    if (delegated) {
      return Optional.empty();
    }
    if (!rules.contains(property)) {
      write.pin(place);
    }
    // A collection that stays as it is keeps its stored form too.
    if (after == null || (operation instanceof Change.Membership && after.equals(before))) {
      return Optional.empty();
    }
    if (checksResult) {
      Messages.refuse(schema.checker().checkResult(row.type().shape(), member, before, after));
    }
    return Optional.of(new Change.Value(after));
  }

  /** Returns the steps with each element as the row would hold it: lower-cased, say. */
  private Change.Membership normalised(
      Change.Membership membership, Property property, RowPosition<V> place) {
    List<Change.Step> steps = new ArrayList<>();
    for (Change.Step step : membership.steps()) {
      V alone = place.encodeChecked(new Change.Elements(List.of(new Change.Value(step.element()))));
      Object held = write.rowWasRead && rules.contains(property) ? built(alone, property) : null;
      if (held == null || Containers.elementsOf(held).size() != 1) {
        held = requireNonNull(place.holding(alone).storedValue());
      }
      steps.add(new Change.Step(Containers.elementsOf(held).iterator().next(), step.present()));
    }
    return new Change.Membership(steps);
  }

  /** Returns null if the model keeps the collection as it is, or refuses it. */
  private @Nullable Object built(@Nullable V collection, Property property) {
    ObjectChange<V> change =
        new ObjectChange<>(
            schema, row, Collections.singletonMap(property, collection), any -> false);
    return change.after().isRefused()
        ? null
        : ValuesToStore.of(schema, change, List.of()).get(property);
  }

  /** A damaged value is not replaced, since the result would be made up. */
  private @Nullable Object valueOf(Property property, RowPosition<V> place) {
    try {
      return place.isAbsent()
          ? row.defaultOf(property)
          : place.format().decode(place.codec(), requireNonNull(place.stored()));
    } catch (RuntimeException e) {
      throw CodecException.of(e)
          .in(row.type().shape(), property)
          .toLoadFailure(schema.modelClass());
    }
  }

  private @Nullable Object resultOf(
      Change.Operation operation,
      @Nullable Object before,
      Property property,
      RowPosition<V> place) {
    if (!(operation instanceof Change.Increment increment)) {
      return Operations.apply(operation, before, property.type());
    }
    if (Operations.scalarOf(property.type()) == Scalar.DECIMAL) {
      // An amount that the store cannot hold is bad input, whatever the row.
      place.encodeChecked(new Change.Value(increment.amount()));
    }
    BigDecimal sum = Operations.sum(increment, before);
    if (!schema.checker().boundsOf(row.type().shape(), property).stream()
        .allMatch(bound -> bound.admits(sum))) {
      throw Conditions.unmet(schema, place);
    }
    try {
      Object after = requireNonNull(Operations.apply(operation, before, property.type()));
      place.encode(after);
      return after;
    } catch (ArithmeticException | CodecException outOfRange) {
      throw Conditions.unmet(schema, place);
    }
  }

  private boolean addInStore(Change.Increment increment, Property property, RowPosition<V> place) {
    Scalar scalar = requireNonNull(Operations.scalarOf(property.type()));
    IncrementRange span =
        IncrementRange.of(
            scalar, increment.amount(), schema.checker().boundsOf(row.type().shape(), property));
    if (span == null || !schema.model().sortsAsValues(property)) {
      return false;
    }
    boolean fromNothing = startsEmpty(property) && span.contains(BigDecimal.ZERO);
    V stored = place.stored();
    if (write.rowWasRead
        && (stored == null
            ? !fromNothing
            : !(place.format().decode(Codec.plain(), stored) instanceof Number number
                && place.format().addsExactlyTo(stored)
                && span.contains(Numbers.decimal(number))))) {
      return false;
    }
    V amount;
    List<Guard<V>> guards;
    try {
      amount = place.encode(Numbers.convert(increment.amount(), scalar));
      guards =
          List.of(
              guard(span.low(), scalar, place, fromNothing),
              guard(span.high(), scalar, place, fromNothing));
    } catch (CodecException beyondTheStore) {
      return false;
    }
    guards.forEach(write::guard);
    write.addInStore(new Write.Addition<>(place.name(), amount, increment));
    return true;
  }

  private Guard<V> guard(Bound bound, Scalar scalar, RowPosition<V> place, boolean orMissing) {
    Guard.Kind kind =
        bound.lower()
            ? (bound.inclusive() ? Guard.Kind.AT_LEAST : Guard.Kind.ABOVE)
            : (bound.inclusive() ? Guard.Kind.AT_MOST : Guard.Kind.BELOW);
    return Guard.of(
        kind, place.path(), place.encode(Numbers.convert(bound.limit(), scalar)), orMissing);
  }

  private boolean appendInStore(
      Change.Membership membership,
      @Nullable Object before,
      Property property,
      RowPosition<V> place) {
    Codec elementCodec = place.codec().elementCodec();
    List<Change.Step> steps = membership.steps();
    if (elementCodec == null
        || !elementCodec.alwaysReadsBack()
        || steps.size() > MAX_APPENDED
        || !steps.stream().allMatch(Change.Step::present)) {
      return false;
    }
    Object added = requireNonNull(Operations.apply(membership, null, property.type()));
    Collection<?> elements = Containers.elementsOf(added);
    boolean appendable;
    if (!write.rowWasRead) {
      appendable =
          added instanceof Set || SPELLED_ONE_WAY.contains(place.type().content().rawClass());
    } else if (place.isAbsent()) {
      appendable = place.stored() == null && startsEmpty(property);
    } else {
      appendable =
          place.format().elements(requireNonNull(place.stored())) != null
              && Containers.elementsOf(requireNonNull(before)).stream()
                  .noneMatch(
                      old -> elements.stream().anyMatch(each -> Operations.areEqual(old, each)));
    }
    if (appendable) {
      for (Object element : elements) {
        V encoded = place.format().encode(elementCodec, element, 2);
        write.guard(Guard.of(Guard.Kind.LACKS, place.path(), encoded, startsEmpty(property)));
      }
      write.addInStore(new Write.Addition<>(place.name(), place.encode(added), membership));
    }
    return appendable;
  }

  private boolean startsEmpty(Property property) {
    return !rules.mayDefault(property);
  }
}
