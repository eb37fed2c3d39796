package io.stardao.dynamodb;

import io.stardao.dao.internal.store.Guard;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/**
 * What a write asks of its row, beside that it exists.
 *
 * @param guards the conditions that every store knows
 * @param more further ones, each spelled with the request's placeholders
 */
record RowCondition(List<Guard<AttributeValue>> guards, List<Function<Expressions, String>> more) {
  static final RowCondition NONE = of(List.of());

  static RowCondition of(List<Guard<AttributeValue>> guards) {
    return new RowCondition(guards, List.of());
  }

  RowCondition and(Function<Expressions, String> condition) {
    return new RowCondition(guards, Stream.concat(more.stream(), Stream.of(condition)).toList());
  }

  /** Adds that each of these attributes is as in {@code seen}, or is absent as it is there. */
  RowCondition pinning(Map<String, AttributeValue> seen, Collection<String> names) {
    List<Guard<AttributeValue>> all = new ArrayList<>(guards);
    List<Function<Expressions, String>> others = new ArrayList<>(more);
    for (String name : names) {
      AttributeValue value = seen.get(name);
      if (value == null) {
        others.add(TransactionActions.absent(name));
      } else {
        all.add(Guard.equalTo(List.of(name), value));
      }
    }
    return new RowCondition(all, others);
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
