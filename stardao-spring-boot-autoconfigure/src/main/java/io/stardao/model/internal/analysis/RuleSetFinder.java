package io.stardao.model.internal.analysis;

import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Finds a {@link RuleSet} by comparing symbolic builds. One with every value given shows which
 * values are used. One without each value shows whether its absence matters to anything but itself.
 */
final class RuleSetFinder {
  private static final List<Symbol> NO_DEFAULT =
      List.of(Symbol.Constant.NULL, new Symbol.Constant(0), new Symbol.Constant(0L));

  private final Shape shape;
  private final OwnCode code;
  private final SymbolicBuild complete;
  private final RuleSet found = new RuleSet(false);

  /** What each property builds as, where its absence has no other effect. */
  private final Map<Property, Symbol> defaults = new HashMap<>();

  /** The properties whose absence has another effect. */
  private final Set<Property> steering = new HashSet<>();

  RuleSetFinder(Shape shape) {
    this.shape = shape;
    this.code = new OwnCode(shape);
    this.complete = new SymbolicBuild(shape, code, Set.of(), Set.of());
  }

  RuleSet find() {
    if (complete.values.isEmpty()) {
      steering.addAll(testedIn(complete.trace.nullTests));
    } else {
      shape.properties().forEach(this::tryWithout);
      tryWithoutAllDefaulted();
    }
    SymbolicBuild general = steering.isEmpty() ? complete : buildOnEveryPath();
    for (Property property : shape.properties()) {
      Symbol value = general.values.get(property);
      boolean kept = value instanceof Symbol.Input input && input.property().equals(property);
      boolean member =
          !kept || steering.contains(property) || general.trace.used.contains(property);
      Symbol fallback = defaults.getOrDefault(property, Symbol.Constant.NULL);
      found.members.set(property.index(), member);
      found.defaulted.set(property.index(), !NO_DEFAULT.contains(fallback));
    }
    mark(found.copied, general.trace.copied);
    mark(found.checkedForNull, testedIn(general.trace.nullTests));
    return found;
  }

  private void tryWithout(Property property) {
    SymbolicBuild without = new SymbolicBuild(shape, code, Set.of(property), Set.of());
    Symbol value = without.values.get(property);
    found.defaultComputed.set(property.index(), value instanceof Symbol.Computed);
    if (value == null && !property.isOptional()) {
      found.checkedForNull.set(property.index());
    } else if (value != null && value.isIndependent() && isAlike(without, Set.of(property))) {
      defaults.put(property, value);
    } else {
      steering.add(property);
    }
  }

  /** Two absences may have an effect that neither has alone. */
  private void tryWithoutAllDefaulted() {
    Set<Property> absent = Set.copyOf(defaults.keySet());
    SymbolicBuild without = new SymbolicBuild(shape, code, absent, Set.of());
    if (!isAlike(without, absent) || !without.values.entrySet().containsAll(defaults.entrySet())) {
      steering.addAll(absent);
    }
  }

  /** Returns true if a build does what the complete one does, but for making defaults. */
  private boolean isAlike(SymbolicBuild build, Set<Property> absent) {
    return build.trace.operations.containsAll(complete.trace.operations)
        && build.trace.operations.stream()
            .allMatch(each -> each.isIndependent() || complete.trace.operations.contains(each))
        && build.trace.nullTests.equals(
            complete.trace.nullTests.stream()
                .filter(test -> !absent.contains(test.property()))
                .collect(Collectors.toSet()))
        && shape.properties().stream()
            .filter(property -> !absent.contains(property))
            .allMatch(other -> Objects.equals(build.values.get(other), complete.values.get(other)));
  }

  /** A property that is only tested for null when a steering one is absent steers too. */
  private SymbolicBuild buildOnEveryPath() {
    while (true) {
      SymbolicBuild build = new SymbolicBuild(shape, code, Set.of(), Set.copyOf(steering));
      Set<Trace.NullTest> further = new HashSet<>(build.trace.nullTests);
      further.removeAll(complete.trace.nullTests);
      if (!steering.addAll(testedIn(further))) {
        return build;
      }
    }
  }

  private static Set<Property> testedIn(Set<Trace.NullTest> tests) {
    return tests.stream().map(Trace.NullTest::property).collect(Collectors.toSet());
  }

  private static void mark(BitSet bits, Set<Property> properties) {
    properties.forEach(property -> bits.set(property.index()));
  }
}
