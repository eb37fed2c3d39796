package io.stardao.dao.internal.store;

import static java.util.Objects.requireNonNull;

import io.stardao.mapping.internal.codec.Codec;
import io.stardao.model.internal.Numbers;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Judges the conditions of a write on a row in memory, as a store does. */
public record Guards<V>(Format<?, V> format) {

  /** Returns true if a store would apply {@code write} to a row with these fields. */
  public boolean admit(Write<V> write, Map<String, V> fields) {
    return holdAll(write.guards(), fields)
        && write.additions().stream()
            .filter(addition -> !addition.appends())
            .map(sum -> fields.get(sum.name()))
            .allMatch(number -> number == null || format.addsExactlyTo(number));
  }

  public boolean holdAll(List<Guard<V>> guards, Map<String, V> fields) {
    return guards.stream().allMatch(guard -> holds(guard, at(fields, guard.path())));
  }

  private boolean holds(Guard<V> guard, @Nullable V value) {
    if (value == null) {
      return guard.orMissing()
          || guard.kind() == Guard.Kind.MISSING
          || guard.kind() == Guard.Kind.ABSENT
          || guard.kind() == Guard.Kind.IS_NOT_OBJECT
          || guard.versions().contains(0L) != (guard.kind() == Guard.Kind.VERSION_NOT_IN);
    }
    return switch (guard.kind()) {
      case IS_OBJECT -> format.members(value) != null;
      case IS_NOT_OBJECT -> format.members(value) == null;
      case EQUALS -> value.equals(guard.value());
      case MISSING -> false;
      case PRESENT -> true;
      case SAME -> isSame(value, guard) || (guard.orMissing() && plain(value) == null);
      case ABSENT -> plain(value) == null;
      case CONTAINS -> contains(value, guard);
      case VERSION_IN ->
          guard.versions().contains(plain(value) instanceof Number number ? number.longValue() : 0);
      case VERSION_NOT_IN -> !holds(Guard.versionIn(guard.path().get(0), guard.versions()), value);
      case AT_LEAST -> compares(value, guard, order -> order >= 0);
      case ABOVE -> compares(value, guard, order -> order > 0);
      case AT_MOST -> compares(value, guard, order -> order <= 0);
      case BELOW -> compares(value, guard, order -> order < 0);
      case LACKS -> {
        List<V> elements = format.elements(value);
        yield elements != null && elements.stream().noneMatch(each -> isSame(each, guard));
      }
    };
  }

  private boolean contains(V value, Guard<V> guard) {
    List<V> elements = format.elements(value);
    if (elements != null) {
      return elements.stream().anyMatch(each -> isSame(each, guard));
    }
    // DynamoDB's own sets are no arrays.
    V wanted = requireNonNull(guard.value());
    BigDecimal number = numberIn(wanted);
    return plain(value) instanceof Collection<?> set
        && set.stream()
            .anyMatch(
                each ->
                    (number != null && each instanceof Number held)
                        ? number.compareTo(Numbers.decimal(held)) == 0
                        : Objects.deepEquals(each, plain(wanted)));
  }

  /** To a store, 1 is 1.0. */
  private boolean isSame(V element, Guard<V> guard) {
    return element.equals(guard.value()) || compares(element, guard, order -> order == 0);
  }

  private boolean compares(V value, Guard<V> guard, IntPredicate wanted) {
    BigDecimal stored = numberIn(value);
    BigDecimal bound = numberIn(requireNonNull(guard.value()));
    return stored != null && bound != null && wanted.test(stored.compareTo(bound));
  }

  private @Nullable BigDecimal numberIn(V value) {
    return plain(value) instanceof Number number
            && !(number instanceof Double real && !Double.isFinite(real))
        ? Numbers.decimal(number)
        : null;
  }

  private @Nullable Object plain(V value) {
    return format.decode(Codec.plain(), value);
  }

  private @Nullable V at(Map<String, V> fields, List<String> path) {
    V value = fields.get(path.get(0));
    for (String name : path.subList(1, path.size())) {
      Map<String, V> members = value == null ? null : format.members(value);
      value = members == null ? null : members.get(name);
    }
    return value;
  }
}
