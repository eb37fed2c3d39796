package io.stardao.model.internal;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import tools.jackson.databind.util.ClassUtil;

/** The values of a {@link DryRun}, beside {@code Integer} and {@code Long} constants. */
final class DryRunValues {
  public enum Mark {
    NULL,
    /** A property's value, or a copy of it. Code that looks into one has a rule. */
    INPUT,
    /** Something that no input went into. */
    UNKNOWN,
    /** A reference to a method such as {@code List::copyOf}. */
    COPIER,
    /** The size of a builder's collection. */
    SIZE
  }

  /** An optional. */
  record Maybe(Object content) {}

  /** An object that the code made. */
  static final class Instance {
    private static final String ELEMENTS = "<elements>";

    private final Class<?> type;
    private final Object unassigned;
    private final Map<String, Object> fields = new HashMap<>();

    Instance(Class<?> type, Object unassigned) {
      this.type = type;
      this.unassigned = unassigned;
    }

    Class<?> type() {
      return type;
    }

    Object get(String field) {
      return fields.getOrDefault(field, unassigned);
    }

    void put(String field, Object value) {
      fields.put(field, value);
    }

    boolean isContainer() {
      return Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type);
    }

    /** Notes that a collection or map now holds the elements of {@code source}. */
    void fillFrom(Object source) {
      if (isInput(source)) {
        put(ELEMENTS, Mark.INPUT);
      }
    }
  }

  /** The code does something that is not plain, or that cannot be followed. */
  static final class Doubt extends RuntimeException {
    Doubt() {
      super(null, null, false, false);
    }
  }

  private DryRunValues() {}

  static Instance instance(Object value) {
    if (value instanceof Instance instance) {
      return instance;
    }
    throw new Doubt();
  }

  static boolean isInput(Object value) {
    return value == Mark.INPUT
        || (value instanceof Instance made && made.get(Instance.ELEMENTS) == Mark.INPUT);
  }

  /** Returns true if code that is given {@code value} could come upon an input through it. */
  static boolean leadsToInput(Object value) {
    return isInput(value)
        || value == Mark.SIZE
        || value instanceof Maybe
        || (value instanceof Instance made && !ClassUtil.isJDKClass(made.type()));
  }
}
