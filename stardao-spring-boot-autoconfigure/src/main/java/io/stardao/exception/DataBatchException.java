package io.stardao.exception;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** Some rows of a batch were not stored. Every position of the input is in one of the two maps. */
public class DataBatchException extends DataException {
  private final transient Map<Integer, Object> stored;
  private final transient Map<Integer, DataException> failures;

  /**
   * Creates an exception from the stored models and at least one failure, each by input position.
   */
  public DataBatchException(
      Map<Integer, ?> stored, Map<Integer, ? extends DataException> failures) {
    super(
        failures.size()
            + " of "
            + (stored.size() + failures.size())
            + " rows were not stored. The first is at position "
            + Collections.min(failures.keySet())
            + ": "
            + first(failures).getMessage(),
        first(failures));
    this.stored = Collections.unmodifiableMap(new TreeMap<>(stored));
    this.failures = Collections.unmodifiableMap(new TreeMap<>(failures));
  }

  private static DataException first(Map<Integer, ? extends DataException> failures) {
    return requireNonNull(failures.get(Collections.min(failures.keySet())));
  }

  /** Returns the models that were stored, by their position in the input, counted from 0. */
  public Map<Integer, Object> getStored() {
    return stored;
  }

  /** Returns why each other row was not stored, by its position in the input, counted from 0. */
  public Map<Integer, DataException> getFailures() {
    return failures;
  }
}
