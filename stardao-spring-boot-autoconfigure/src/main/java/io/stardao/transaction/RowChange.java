package io.stardao.transaction;

import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * One write to one row, as a {@link WriteListener} hears it.
 *
 * @param <M> the model
 */
public interface RowChange<M> {

  /** Returns the row as it was, or an empty optional for a create. */
  Optional<M> getBefore();

  /** Returns the row as it will be, or an empty optional for a delete. */
  Optional<M> getAfter();

  /**
   * Returns the time of the write, to the millisecond, whether or not the model has a stamp for it.
   */
  Instant getAt();

  /** Returns the acting user, or an empty optional if nobody is known. */
  Optional<Object> getBy();

  /**
   * Returns one change for each top-level property that differs, without the stamps and the
   * version.
   */
  List<FieldChange> getChanges();
}
