package io.stardao.dynamodb;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.internal.store.Guard;
import io.stardao.dao.internal.store.Match;
import io.stardao.dao.internal.store.Owner;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/**
 * What a write asks of its row, beside that it exists.
 *
 * @param guards the conditions that every store knows
 * @param more further ones, each written with the request's placeholders
 */
record RowCondition(List<Guard<AttributeValue>> guards, List<Function<Expressions, String>> more) {
  static final RowCondition NONE = of(List.of());

  static RowCondition of(List<Guard<AttributeValue>> guards) {
    return new RowCondition(guards, List.of());
  }

  /** Returns the condition that a row has the tenant and passes the filters of a look-up. */
  static RowCondition of(Match<AttributeValue> match) {
    return of(
        Stream.concat(ownedBy(match.owner()).guards().stream(), match.filters().stream()).toList());
  }

  static RowCondition ownedBy(@Nullable Owner<AttributeValue> owner) {
    return owner == null ? NONE : of(List.of(owner.guard()));
  }

  RowCondition and(Function<Expressions, String> condition) {
    return new RowCondition(guards, Stream.concat(more.stream(), Stream.of(condition)).toList());
  }

  /** Adds that each of these attributes is as in {@code seen}, or is absent as it is there. */
  RowCondition pinning(Map<String, AttributeValue> seen, Collection<String> names) {
    List<Guard<AttributeValue>> all = new ArrayList<>(guards);
    names.forEach(name -> all.add(Guard.holds(List.of(name), seen.get(name))));
    return new RowCondition(all, more);
  }

  /** Returns true if it asks for a text or a number at the top level that {@code row} lacks. */
  boolean rulesOut(Map<String, AttributeValue> row) {
    return guards.stream()
        .filter(guard -> guard.kind() == Guard.Kind.EQUALS && guard.path().size() == 1)
        .anyMatch(
            guard -> {
              AttributeValue stored = row.get(guard.path().get(0));
              return stored == null
                  ? !guard.orMissing()
                  : differ(requireNonNull(guard.value()), stored);
            });
  }

  private static boolean differ(AttributeValue wanted, AttributeValue stored) {
    if (wanted.n() != null) {
      return stored.n() == null
          || new BigDecimal(wanted.n()).compareTo(new BigDecimal(stored.n())) != 0;
    }
    return wanted.s() != null && !wanted.s().equals(stored.s());
  }

  boolean isEmpty() {
    return guards.isEmpty() && more.isEmpty();
  }

  /**
   * Returns true if only one version will do. A write ends that version, so it cannot apply twice.
   */
  boolean holdsOnce() {
    return guards.stream()
        .anyMatch(guard -> guard.kind() == Guard.Kind.VERSION_IN && guard.versions().size() == 1);
  }

  Function<Expressions, String> on(RowTable table) {
    return expressions -> expressions.condition(table.idName(), guards, more);
  }
}
