package io.stardao.transaction.internal;

import io.stardao.exception.DataConflictException;
import io.stardao.tenant.internal.TenantScope;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of a transaction's function. It belongs to the thread that runs it. */
public final class Transaction {
  private static final System.Logger LOG = System.getLogger(Transaction.class.getName());
  private static final ThreadLocal<@Nullable Transaction> CURRENT = new ThreadLocal<>();

  private static volatile Supplier<@Nullable HostTransaction> hosts = () -> null;

  private final @Nullable HostTransaction host = hosts.get();
  private final List<Runnable> actions = new ArrayList<>();
  private @Nullable Work work;
  private @Nullable RuntimeException doom;

  private Transaction() {}

  /** Says how to find the host transaction that is open on a thread. */
  public static void findHostsWith(Supplier<@Nullable HostTransaction> finder) {
    hosts = finder;
  }

  /** Returns the transaction that this thread's calls join, or null. */
  public static @Nullable Transaction current() {
    return CURRENT.get();
  }

  /** Runs {@code function} until a run commits, or as a part of the open transaction. */
  public static <T extends @Nullable Object> T call(Supplier<T> function) {
    Transaction open = current();
    if (open != null) {
      return open.nested(function);
    }
    for (int run = 1; ; run++) {
      Transaction transaction = new Transaction();
      T result;
      try {
        result = transaction.run(function);
      } catch (Throwable failure) {
        if (transaction.runsAgainAfter(failure, run)) {
          continue;
        }
        throw failure;
      }
      if (transaction.commit(run)) {
        return result;
      }
    }
  }

  /**
   * As {@link #call}, except that a failure takes back only what {@code step} did, so that the open
   * transaction can catch it and go on.
   */
  public static <T extends @Nullable Object> T atomically(Supplier<T> step) {
    Transaction open = current();
    return open == null ? call(step) : open.undoingOnFailure(step);
  }

  public static <T extends @Nullable Object> T outside(Supplier<T> supplier) {
    return current() == null ? supplier.get() : within(null, supplier);
  }

  public static void afterCommit(Runnable action) {
    Transaction open = current();
    TenantScope tenant = TenantScope.current();
    Runnable logged = () -> tenant.run(() -> runLoggingFailure(action));
    if (open != null) {
      open.actions.add(logged);
    } else {
      runAfter(hosts.get(), logged);
    }
  }

  /** Throws if a transaction is open, since {@code operation} cannot be a part of one. */
  public static void refuse(String operation) {
    if (current() != null) {
      throw new IllegalStateException(
          operation
              + " cannot be part of a transaction, which collects only writes by id. Write each row by its id, or wrap the call in Transactions.outside to let it take effect at once");
    }
  }

  /** Returns this run's work, which the first DAO that joins creates. */
  public Work work(Supplier<Work> first) {
    if (work == null) {
      work = first.get();
    }
    return work;
  }

  /** Returns the host transaction that was open when this one began, or null. */
  public @Nullable HostTransaction host() {
    return host;
  }

  /** Returns true if a host transaction has begun inside this one, and is still open. */
  public boolean enclosesHost() {
    HostTransaction now = hosts.get();
    return now != null && !now.equals(host);
  }

  /** Makes this run fail even if its function catches {@code failure}, and returns that. */
  public RuntimeException doom(RuntimeException failure) {
    if (doom == null) {
      doom = failure;
    }
    return failure;
  }

  private <T extends @Nullable Object> T run(Supplier<T> function) {
    T result = within(this, function);
    if (doom != null) {
      throw doom;
    }
    return result;
  }

  private boolean runsAgainAfter(Throwable failure, int run) {
    if (work == null) {
      return false;
    }
    if (failure instanceof DataConflictException conflict && work.runsAgainAfter(conflict, run)) {
      return true;
    }
    work.abandon(failure);
    return false;
  }

  private boolean commit(int run) {
    if (work != null && !work.commit(run)) {
      return false;
    }
    HostTransaction pending = work != null && work.isFinal() ? null : host;
    actions.forEach(action -> runAfter(pending, action));
    return true;
  }

  private <T extends @Nullable Object> T nested(Supplier<T> function) {
    try {
      return function.get();
    } catch (Throwable failure) {
      doom(
          new IllegalStateException(
              "A nested transaction threw, so the whole transaction fails and nothing was written. To go on after a failure, catch it inside the nested function",
              failure));
      throw failure;
    }
  }

  private <T extends @Nullable Object> T undoingOnFailure(Supplier<T> step) {
    int written = work == null ? 0 : work.savepoint();
    int registered = actions.size();
    try {
      return step.get();
    } catch (Throwable failure) {
      if (work != null) {
        work.rollBackTo(written);
      }
      actions.subList(registered, actions.size()).clear();
      throw failure;
    }
  }

  private static <T extends @Nullable Object> T within(
      @Nullable Transaction transaction, Supplier<T> call) {
    Transaction outer = CURRENT.get();
    CURRENT.set(transaction);
    try {
      return call.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  private static void runAfter(@Nullable HostTransaction host, Runnable action) {
    if (host == null) {
      action.run();
    } else {
      host.afterCommit(action);
    }
  }

  /** Thrown, it would tell the caller that a write has failed which is in fact stored. */
  private static void runLoggingFailure(Runnable action) {
    try {
      outside(
          () -> {
            action.run();
            return true;
          });
    } catch (Exception failure) {
      LOG.log(
          System.Logger.Level.ERROR,
          "An action of Transactions.afterCommit failed. The commit stands",
          failure);
    }
  }
}
