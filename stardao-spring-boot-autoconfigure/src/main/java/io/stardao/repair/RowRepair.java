package io.stardao.repair;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.AbstractDao;
import io.stardao.dao.Dao;
import io.stardao.dao.internal.Engine;
import io.stardao.transaction.internal.Transaction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Brings the rows that are stored already in line with their model.
 *
 * <pre>{@code
 * RepairReport found = RowRepair.of(orgs).verify();
 * RowRepair.of(orgs).maxRowsPerSecond(500).repair();
 * }</pre>
 *
 * <p>A run reads every row of the current tenant, in constant memory. It can run beside other
 * writers and loses none of their writes. It can be stopped by an interrupt, and repeated. It
 * leaves stamps, versions and unknown fields alone, and calls no listener. Immutable and
 * thread-safe: each option returns a new instance.
 */
public final class RowRepair {
  private final AbstractDao<?, ?, ?, ?> dao;
  private final double maxRowsPerSecond;
  private final @Nullable Consumer<? super RepairReport> listener;

  private RowRepair(
      AbstractDao<?, ?, ?, ?> dao,
      double maxRowsPerSecond,
      @Nullable Consumer<? super RepairReport> listener) {
    this.dao = dao;
    this.maxRowsPerSecond = maxRowsPerSecond;
    this.listener = listener;
  }

  /**
   * Returns a repair of the rows of {@code dao}, with the default options.
   *
   * @throws IllegalArgumentException if it does not extend one of Stardao's DAO classes
   */
  public static RowRepair of(Dao<?, ?, ?, ?> dao) {
    if (!(requireNonNull(dao) instanceof AbstractDao<?, ?, ?, ?> own)) {
      throw new IllegalArgumentException(
          dao.getClass().getName()
              + " cannot be repaired: pass the AbstractMongoDao, AbstractDynamoDao or InMemoryDao itself, not a wrapper or an interface-based proxy");
    }
    return new RowRepair(own, Double.POSITIVE_INFINITY, null);
  }

  /**
   * Limits how many rows a run looks at in a second, so that it leaves the store to live traffic.
   * By default there is no limit.
   *
   * @throws IllegalArgumentException if {@code max} is not positive
   */
  public RowRepair maxRowsPerSecond(double max) {
    if (Double.isNaN(max) || max <= 0) {
      throw new IllegalArgumentException("maxRowsPerSecond must be positive, but is " + max);
    }
    return new RowRepair(dao, max, listener);
  }

  /**
   * Sends the totals so far to {@code listener}, on the calling thread, after every 100 rows and at
   * the end. What it throws stops the run. By default they are logged every five seconds.
   */
  public RowRepair onProgress(Consumer<? super RepairReport> listener) {
    return new RowRepair(dao, maxRowsPerSecond, requireNonNull(listener));
  }

  /**
   * Returns the report that {@link #repair()} would give, and writes nothing.
   *
   * @throws io.stardao.exception.DataException if the store fails, or the thread is interrupted
   */
  public RepairReport verify() {
    return run(false);
  }

  /**
   * Stores the defaults and derived values that a write would store today and a row lacks, and
   * converts an {@code @ExpiresAt} that is stored in milliseconds. On DynamoDB it also adds the
   * missing claims of unique values, and removes those that no row holds. It changes no other
   * stored value.
   *
   * <p>A row that does not load, would collide with another, or holds a value that its look-up does
   * not find is reported and left alone.
   *
   * @throws io.stardao.exception.DataException if the store fails, or the thread is interrupted.
   *     What was repaired until then stays
   * @throws IllegalStateException inside a transaction
   */
  public RepairReport repair() {
    Transaction.refuse("A repair");
    return run(true);
  }

  private RepairReport run(boolean writes) {
    Engine<?, ?> engine = Engine.behind(dao);
    String title = (writes ? "Repair of " : "Check of ") + dao.getModelClass().getSimpleName();
    return engine
        .schema()
        .tenancy()
        .during(() -> RepairRun.on(engine, writes, new Tally(title, maxRowsPerSecond, listener)));
  }
}
