package io.stardao.dao.internal.store;

import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataException;
import java.util.Map;

/**
 * A store refused rows of a batch inside a transaction. That undoes the whole transaction, so no
 * row of this batch or of an earlier one is stored.
 */
public final class AbortedBatchException extends DataConflictException {
  private final transient Map<Integer, DataException> refused;

  /** {@code refused} says why, by position in the batch. */
  public AbortedBatchException(Map<Integer, DataException> refused) {
    super("The transaction was aborted, since another row of the batch was not stored");
    this.refused = refused;
  }

  public Map<Integer, DataException> refused() {
    return refused;
  }
}
