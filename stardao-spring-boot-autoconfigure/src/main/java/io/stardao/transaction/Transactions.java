package io.stardao.transaction;

import static java.util.Objects.requireNonNull;

import io.stardao.transaction.internal.Transaction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes several DAO calls one transaction: all of their writes are stored, or none.
 *
 * <pre>{@code
 * Transactions.run(() -> {
 *   accounts.update(from, Update.increment(BALANCE, -amount));
 *   accounts.update(to, Update.increment(BALANCE, amount));
 * });
 * }</pre>
 *
 * <p>Every DAO call on the calling thread joins. Reads go to the store, writes are collected, and
 * the store commits them when the function returns.
 *
 * <p><b>The function may run more than once.</b> If another writer has changed a row that it
 * writes, it runs again from the start, so put other effects in {@link #afterCommit}. <b>A row that
 * it only reads is not checked</b>; to depend on a row, write to it.
 */
public final class Transactions {
  private Transactions() {}

  /** As {@link #call}, for a function with no result. */
  public static void run(Runnable function) {
    requireNonNull(function);
    Transaction.call(
        () -> {
          function.run();
          return true;
        });
  }

  /**
   * Runs {@code function} as a transaction, and returns the result of the run that committed. If it
   * throws, nothing is written and the exception is thrown as it is. Only a duplicate makes it run
   * again, and only if a row that it has written has changed. Inside another transaction it joins
   * that one, which fails as a whole if this function throws.
   *
   * @throws io.stardao.exception.DataConflictException if the rows keep changing, or a hand-written
   *     unique index refuses a value
   * @throws io.stardao.exception.DataUnavailableException if the store fails; it says whether the
   *     commit may have happened
   * @throws io.stardao.exception.DataException if the transaction is past its store's limits
   * @throws IllegalStateException if the DAOs have different stores or clients, or their server
   *     cannot commit several rows
   */
  public static <T extends @Nullable Object> T call(Supplier<T> function) {
    return Transaction.call(requireNonNull(function));
  }

  /**
   * Runs {@code action} once, outside the transaction, after that has committed. This holds for a
   * Spring transaction on MongoDB too. With no transaction open, it runs at once.
   *
   * <p>An exception from the action is logged and not thrown, since the commit stands. The action
   * does not run if the outcome of the commit is unknown.
   */
  public static void afterCommit(Runnable action) {
    Transaction.afterCommit(requireNonNull(action));
  }

  /**
   * Returns what {@code supplier} gives, whose DAO calls do not join the open transaction. They
   * take effect at once, stay if the transaction fails, and are repeated if its function runs
   * again. A Spring transaction is not suspended.
   */
  public static <T extends @Nullable Object> T outside(Supplier<T> supplier) {
    return Transaction.outside(requireNonNull(supplier));
  }
}
