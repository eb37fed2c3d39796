package io.stardao.model.internal.analysis;

import io.stardao.model.internal.Property;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What one symbolic build of a class has done with its inputs. */
final class Trace {
  private static final int MAX_STEPS = 200_000;

  /** A test of a property for null, at one place in the code. */
  record NullTest(List<Object> site, Property property) {}

  /**
   * An instruction that the analysis does not model.
   *
   * @param steers it is a jump or a throw
   */
  record Operation(List<Object> site, List<Symbol> operands, boolean steers) {
    /** Returns true if it may be how a default is made, such as a call of {@code randomUUID}. */
    boolean isIndependent() {
      return !steers && operands.stream().allMatch(Symbol::isIndependent);
    }
  }

  private final OwnCode code;
  private int steps;

  final Set<NullTest> nullTests = new HashSet<>();
  final Set<Operation> operations = new HashSet<>();
  final Set<Property> used = new HashSet<>();
  final Set<Property> copied = new HashSet<>();

  Trace(OwnCode code) {
    this.code = code;
  }

  OwnCode code() {
    return code;
  }

  void countStep() {
    if (++steps > MAX_STEPS) {
      throw new CannotFollow("its code is too long");
    }
  }

  /** Notes the properties that {@code value} is made from, and returns the heap after its use. */
  Heap use(Symbol value, Heap heap) {
    Heap after = heap;
    for (Symbol source : ((Symbol.Computed) Symbol.computedFrom(List.of(value))).sources()) {
      if (source instanceof Symbol.Input input) {
        used.add(input.property());
      } else if (source instanceof Symbol.Allocated object) {
        if (!object.isCollection()) {
          throw new CannotFollow("it hands itself to other code");
        }
        // Whoever was handed the collection may have changed it.
        Symbol content = after.contentOf(object);
        after =
            use(content, after.with(Heap.Cell.elementsOf(object), Symbol.computedFrom(List.of())));
      }
    }
    return after;
  }
}
