package io.stardao.update.internal;

import static java.util.Objects.requireNonNull;

import io.stardao.message.internal.MessageKey;
import io.stardao.model.FieldRef;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Numbers;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.ValueType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds, combines and evaluates the changes that start from what is stored. */
public final class Operations {
  private static final Set<Scalar> EXACT =
      EnumSet.of(
          Scalar.BYTE, Scalar.SHORT, Scalar.INT, Scalar.LONG, Scalar.BIG_INTEGER, Scalar.DECIMAL);

  /** No store holds a number further out, and adding one takes time by its exponent. */
  private static final int MAX_SCALE = 6200;

  private Operations() {}

  public static Change increment(FieldRef<?, ?> field, Property property, BigDecimal amount) {
    Scalar scalar = scalarOf(property.type());
    if (scalar == null || !EXACT.contains(scalar)) {
      throw new IllegalArgumentException(
          "%s is a %s, whose sums are not exact. Only whole numbers and BigDecimal can be incremented"
              .formatted(field, property.valueClass().getSimpleName()));
    }
    if (Math.abs((long) amount.scale()) > MAX_SCALE) {
      throw MessageKey.OUT_OF_RANGE.refusal(property.jsonName());
    }
    if (scalar != Scalar.DECIMAL && amount.stripTrailingZeros().scale() > 0) {
      throw new IllegalArgumentException(
          field + " is a whole number, and so must its increment be");
    }
    return new Change.Increment(scalar == Scalar.DECIMAL ? amount : amount.setScale(0));
  }

  public static Change membership(
      FieldRef<?, ?> field, Property property, @Nullable Object element, boolean add) {
    ValueType type = property.type();
    if (type.structure().kind() != ValueType.Kind.SEQUENCE || !type.content().isSingleValue()) {
      throw new IllegalArgumentException(
          field + " is not a Set or List of single values. Change it through Dao.modify");
    }
    if (element == null) {
      throw new IllegalArgumentException("The element for " + field + " is null");
    }
    return new Change.Membership(List.of(new Change.Step(element, add)));
  }

  /** Returns the kind of number, also where a serializer of the model's own spells it. */
  public static @Nullable Scalar scalarOf(ValueType type) {
    return ValueType.of(type.rawClass()).scalar();
  }

  /**
   * Returns what an operation makes of a value, or of none.
   *
   * @throws ArithmeticException if a sum does not fit the type
   */
  public static @Nullable Object apply(
      Change.Operation operation, @Nullable Object before, ValueType type) {
    if (operation instanceof Change.Increment increment) {
      return Numbers.convert(sum(increment, before), requireNonNull(scalarOf(type)));
    }
    if (operation instanceof Change.ElementEdits edits) {
      return ObjectEditor.edit(edits, before, type);
    }
    Change base =
        before == null
            ? Change.Marker.UNSET
            : Changes.open(before, type, Trust.CODE, JsonNames.DECLARED);
    return Values.build(onto(base, (Change.Membership) operation, type), type);
  }

  public static BigDecimal sum(Change.Increment increment, @Nullable Object before) {
    return before == null
        ? increment.amount()
        : Numbers.decimal((Number) before).add(increment.amount());
  }

  /** Compares single values as the stores do, to which 1.0 is 1.00. */
  public static boolean areEqual(@Nullable Object first, @Nullable Object second) {
    return (first instanceof BigDecimal one && second instanceof BigDecimal other)
        ? one.compareTo(other) == 0
        : Objects.deepEquals(first, second);
  }

  /** A value object need not have an {@code equals}, so what stands for it is compared. */
  public static boolean areSame(@Nullable Object first, @Nullable Object second, ValueType type) {
    return (type.kind() == ValueType.Kind.DELEGATE && first != null && second != null)
        ? areSame(
            type.delegate().unwrap(first), type.delegate().unwrap(second), type.delegate().type())
        : areEqual(first, second);
  }

  /** Returns the one change that does what both do, of which at least one is an operation. */
  static Member then(Member earlier, Member later, ValueType type, JsonNames names) {
    Change first = earlier.change();
    Change second = later.change();
    if (first instanceof Change.Increment one && second instanceof Change.Increment other) {
      return joined(earlier, later, new Change.Increment(one.amount().add(other.amount())));
    }
    if (first instanceof Change.ElementEdits one && second instanceof Change.ElementEdits other) {
      return joined(
          earlier,
          later,
          new Change.ElementEdits(
              Stream.concat(one.edits().stream(), other.edits().stream()).toList()));
    }
    Member set = first instanceof Change.Operation ? later : earlier;
    if (first instanceof Change.Increment || second instanceof Change.Increment) {
      throw clash(set, "increment");
    }
    if (first instanceof Change.ElementEdits || second instanceof Change.ElementEdits) {
      throw clash(set, "edit an element of");
    }
    if (!(second instanceof Change.Membership membership)) {
      return later;
    }
    if (first instanceof Change.Membership before) {
      return joined(
          earlier,
          later,
          new Change.Membership(
              Stream.concat(before.steps().stream(), membership.steps().stream()).toList()));
    }
    // The rest of the collection is still the client's, and so is checked as the client's.
    Change opened =
        first instanceof Change.Value value
            ? Changes.open(value.value(), type, earlier.trust(), names)
            : first;
    return joined(earlier, later, onto(opened, membership, type));
  }

  private static Member joined(Member earlier, Member later, Change change) {
    return new Member(
        earlier.key(), earlier.label(), earlier.trust().weaker(later.trust()), change);
  }

  private static RuntimeException clash(Member set, String operation) {
    return !set.trust().isFromJson()
        ? new IllegalArgumentException(
            "One update cannot both set and " + operation + " '" + set.key() + "'")
        : MessageKey.NOT_UPDATABLE.refusal(set.label());
  }

  private static Change onto(Change base, Change.Membership membership, ValueType type) {
    List<Change> elements = new ArrayList<>();
    if (base != Change.Marker.UNSET) {
      elements.addAll(((Change.Elements) base).elements());
    }
    for (Change.Step step : membership.steps()) {
      Predicate<Change> same =
          element -> areSame(Values.build(element, type.content()), step.element(), type.content());
      if (!step.present()) {
        elements.removeIf(same);
      } else if (elements.stream().noneMatch(same)) {
        elements.add(new Change.Value(step.element()));
      }
    }
    return base == Change.Marker.UNSET && elements.isEmpty() ? base : new Change.Elements(elements);
  }
}
