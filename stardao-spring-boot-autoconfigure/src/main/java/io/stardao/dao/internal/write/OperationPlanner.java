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
import io.stardao.update.internal.Change;
import io.stardao.update.internal.Member;
import io.stardao.update.internal.Operations;
import io.stardao.validation.internal.Bound;
import io.stardao.validation.internal.Checker;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Plans increments and changes of membership. Where it can, it leaves the work to the store, under
 * guards that rival operations do not disturb. Otherwise it works the result out from the row, and
 * makes the write depend on the value that was read.
 */
record OperationPlanner<V>(
    Schema schema, Checker checker, RowPosition<V> row, PathChanges<V> write) {
  /** Each element is a guard, and a condition has room for only so many. */
  private static final int MAX_APPENDED = 20;

  /** What a List holds of these has one spelling, so a guard can tell that it is not there. */
  private static final Set<Class<?>> SPELLED_ONE_WAY =
      Set.of(String.class, Integer.class, Long.class);

  /**
   * Returns the plain change that does the operation, or null if the write needs none.
   *
   * @param wholeRow the row's rules must see the result, and the write depends on all of it anyway
   */
  @Nullable Change plan(Member member, Change.Operation sent, boolean wholeRow) {
    Property property = requireNonNull(schema.shape().property(member.key().toString()));
    RowPosition<V> place = row.member(member);
    Change.Operation operation =
        sent instanceof Change.Membership membership ? asLoaded(membership, property, place) : sent;
    Object before = write.rowWasRead ? valueOf(property, place) : null;
    Object after = write.rowWasRead ? resultOf(operation, before, property, place) : null;
    boolean delegated =
        !wholeRow
            && !schema.indexes().isUniqueOrScope(property)
            && place.format().isAddressable(place.name())
            && (operation instanceof Change.Increment increment
                ? addInStore(increment, property, place)
                : appendInStore((Change.Membership) operation, before, property, place));
    if (delegated) {
      return null;
    }
    if (!wholeRow) {
      write.pinExactly(place);
    }
    // A collection that stays as it is keeps its stored form too.
    boolean idle = operation instanceof Change.Membership && Objects.equals(before, after);
    return after == null || idle ? null : new Change.Value(after);
  }

  private Change.Membership asLoaded(
      Change.Membership membership, Property property, RowPosition<V> place) {
    List<Change.Step> steps = new ArrayList<>();
    for (Change.Step step : membership.steps()) {
      Change alone = new Change.Elements(List.of(new Change.Value(step.element())));
      Object loaded = asBuilt(requireNonNull(place.asLoaded(alone)), property);
      steps.add(new Change.Step(Containers.elementsOf(loaded).iterator().next(), step.present()));
    }
    return new Change.Membership(steps);
  }

  /** Returns a collection of one element as the row's constructor spells it: lower-cased, say. */
  private Object asBuilt(Object alone, Property property) {
    if (!write.rowWasRead || !schema.shape().behaviour().hasRules()) {
      return alone;
    }
    @Nullable Object[] values = row.storedValues();
    values[property.index()] = alone;
    Object instance;
    try {
      instance = schema.shape().create(row.asBuilt(values.clone()));
    } catch (RuntimeException notAlone) {
      // The constructor has its say on the whole result.
      return alone;
    }
    Object made =
        new Normalised(row, values, instance)
            .valuesToStore(property::equals, other -> false)
            .get(property);
    return made != null && Containers.elementsOf(made).size() == 1 ? made : alone;
  }

  /** A damaged value is not replaced, since the result would be made up. */
  private @Nullable Object valueOf(Property property, RowPosition<V> place) {
    try {
      return place.isAbsent()
          ? row.defaultOf(property)
          : place.format().decode(place.codec(), requireNonNull(place.stored()));
    } catch (RuntimeException e) {
      throw CodecException.of(e).in(schema.shape(), property).toLoadFailure(schema.modelClass());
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
      place.result(new Change.Value(increment.amount()));
    }
    BigDecimal sum = Operations.sum(increment, before);
    if (!checker.boundsOf(schema.shape(), property).stream().allMatch(bound -> bound.admits(sum))) {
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
        IncrementRange.of(scalar, increment.amount(), checker.boundsOf(schema.shape(), property));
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
    write.guards.addAll(guards);
    write.additions.add(new Write.Addition<>(place.name(), amount, increment));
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
        write.guards.add(Guard.of(Guard.Kind.LACKS, place.path(), encoded, startsEmpty(property)));
      }
      write.additions.add(new Write.Addition<>(place.name(), place.encode(added), membership));
    }
    return appendable;
  }

  private boolean startsEmpty(Property property) {
    return !schema.shape().behaviour().mayDefault(property);
  }
}
