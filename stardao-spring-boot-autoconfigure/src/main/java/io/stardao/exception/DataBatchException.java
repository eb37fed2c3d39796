package io.stardao.exception;

import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Some rows of a batch were not stored. Every position of the input is in one of the two maps. */
public class DataBatchException extends DataException {
  private final transient SortedMap<Integer, Object> stored;
  private final transient SortedMap<Integer, DataException> failures;

  /**
   * Creates an exception from the stored models and at least one failure, each by input position.
   */
  public DataBatchException(
      Map<Integer, ?> stored, Map<Integer, ? extends DataException> failures) {
    this(new TreeMap<Integer, Object>(stored), new TreeMap<Integer, DataException>(failures));
  }

  private DataBatchException(
      TreeMap<Integer, Object> stored, TreeMap<Integer, DataException> failures) {
    super(
        failures.size()
            + " of "
            + (stored.size() + failures.size())
            + " rows were not stored. The first is at position "
            + failures.firstKey()
            + ": "
            + failures.firstEntry().getValue().getMessage(),
        failures.firstEntry().getValue());
    this.stored = Collections.unmodifiableSortedMap(stored);
    this.failures = Collections.unmodifiableSortedMap(failures);
  }

  /** Returns the models that were stored, by their position in the input, counted from 0. */
  public SortedMap<Integer, Object> getStored() {
    return stored;
  }

  /** Returns why each other row was not stored, by its position in the input, counted from 0. */
  public SortedMap<Integer, DataException> getFailures() {
    return failures;
  }
}
