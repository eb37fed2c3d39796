package io.stardao.model.internal.analysis;

import io.stardao.model.internal.analysis.Symbol.Allocated;
import io.stardao.model.internal.analysis.Symbol.Constant;
import java.util.HashMap;
import java.util.Map;

/** The fields of the objects that the analysis follows, at one point of the code. Immutable. */
record Heap(Map<Cell, Symbol> cells) {
  static final Heap EMPTY = new Heap(Map.of());

  /** A field of an object. A collection has one, which stands for all of its elements. */
  record Cell(Allocated object, String field, Symbol initial) {
    static Cell of(Allocated object, String field, String descriptor) {
      Symbol initial =
          switch (descriptor.charAt(0)) {
            case 'L', '[' -> Constant.NULL;
            case 'J' -> new Constant(0L);
            default -> new Constant(0);
          };
      return new Cell(object, field, initial);
    }

    static Cell elementsOf(Allocated collection) {
      return new Cell(collection, "", Constant.EMPTY_COLLECTION);
    }
  }

  Symbol get(Cell cell) {
    return cells.getOrDefault(cell, cell.initial());
  }

  Heap with(Cell cell, Symbol value) {
    Map<Cell, Symbol> changed = new HashMap<>(cells);
    changed.put(cell, value);
    return new Heap(changed);
  }

  /** Returns what a new collection holds, and any other symbol as it is. */
  Symbol contentOf(Symbol symbol) {
    return symbol instanceof Allocated object && object.isCollection()
        ? get(Cell.elementsOf(object))
        : symbol;
  }

  /** Returns the heap where two paths meet. */
  Heap either(Heap other) {
    if (equals(other)) {
      return this;
    }
    Map<Cell, Symbol> merged = new HashMap<>(cells);
    merged.putAll(other.cells);
    merged.replaceAll((cell, any) -> Symbol.either(get(cell), other.get(cell)));
    return new Heap(merged);
  }
}
