package io.stardao.model.internal.analysis;

import io.stardao.model.internal.Property;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is known of a value while a constructor's bytecode is run without real arguments. */
sealed interface Symbol {
  /** The value that was given for a property, or a faithful copy of it. */
  record Input(Property property, boolean mayBeNull) implements Symbol {}

  /** A literal, a static field's name, or a method reference's handle. */
  record Constant(@Nullable Object value) implements Symbol {
    static final Symbol NULL = new Constant(null);
    static final Symbol EMPTY_COLLECTION = new Constant(List.of());
  }

  /** An {@code Optional} of its content. */
  record Wrapped(Symbol content) implements Symbol {}

  /** The model, its builder or a new collection, known by the calls that led to its allocation. */
  record Allocated(List<Object> site, Class<?> type, boolean isCollection) implements Symbol {}

  /** The size of a collection. */
  record Size(Symbol collection) implements Symbol {}

  /** Any other value, and the symbols that it was computed or chosen from. */
  record Computed(Set<Symbol> sources) implements Symbol {}

  /** Returns the result of an operation that the analysis does not model. */
  static Symbol computedFrom(Collection<Symbol> operands) {
    Set<Symbol> sources = new HashSet<>();
    operands.stream()
        .filter(operand -> !(operand instanceof Constant))
        .forEach(operand -> addSources(operand, sources));
    return new Computed(sources);
  }

  /** Returns the value where two paths meet. */
  static Symbol either(Symbol one, Symbol other) {
    if (one.equals(other)) {
      return one;
    }
    if (one instanceof Wrapped first && other instanceof Wrapped second) {
      return new Wrapped(either(first.content(), second.content()));
    }
    Set<Symbol> sources = new HashSet<>();
    addSources(one, sources);
    addSources(other, sources);
    return new Computed(sources);
  }

  private static void addSources(Symbol symbol, Set<Symbol> sources) {
    if (symbol instanceof Computed computed) {
      sources.addAll(computed.sources());
    } else if (symbol instanceof Wrapped wrapped) {
      addSources(wrapped.content(), sources);
    } else {
      sources.add(symbol instanceof Size size ? size.collection() : symbol);
    }
  }

  /** Returns true if it cannot depend on any property. */
  default boolean isIndependent() {
    return this instanceof Constant
        || (this instanceof Computed computed && computed.sources().isEmpty())
        || (this instanceof Wrapped wrapped && wrapped.content().isIndependent());
  }
}
