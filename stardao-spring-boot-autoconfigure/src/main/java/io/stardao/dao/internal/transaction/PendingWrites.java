package io.stardao.dao.internal.transaction;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.internal.Backoff;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.store.Participant;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.UnmetConditionException;
import io.stardao.transaction.internal.HostTransaction;
import io.stardao.transaction.internal.Transaction;
import io.stardao.transaction.internal.Work;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All that one run of a transaction has read and written, on the tables of one client. */
final class PendingWrites<R, V> implements Work {
  private final Transaction transaction;
  private final Map<List<Object>, PendingTable<R, V>> tables = new HashMap<>();
  private final List<Step<R, V>> steps = new ArrayList<>();
  private final Map<PendingRow<R, V>, Class<?>> writtenAs = new HashMap<>();

  /** The first table that joined. */
  private @Nullable Participant<R, V> first;

  private @Nullable HostTransaction host;

  private PendingWrites(Transaction transaction) {
    this.transaction = transaction;
  }

  @SuppressWarnings("unchecked") // join lets in the tables of one store only.
  static <R, V> PendingWrites<R, V> of(Transaction transaction) {
    return (PendingWrites<R, V>) transaction.work(() -> new PendingWrites<>(transaction));
  }

  /**
   * Fails the transaction if {@code table} cannot commit together with those that joined before.
   */
  void join(Participant<R, V> table) {
    if (first == null) {
      first = table;
    } else if (!first.client().equals(table.client())) {
      throw transaction.doom(
          new IllegalStateException(
              "One transaction cannot span the DAOs of %s and %s, whose stores or clients differ. Give both the same client (on MongoDB, take both collections from the starter's MongoDatabase or from MongoDatabases.of), or wrap the calls of one in Transactions.outside"
                  .formatted(modelOf(first), modelOf(table))));
    }
    if (host == null && table.joinsHost()) {
      host = transaction.host();
    }
  }

  PendingTable<R, V> tableOf(Participant<R, V> table) {
    return tables.computeIfAbsent(
        List.of(table.client(), table.name()), absent -> new PendingTable<>());
  }

  void requireWritable(TableView<R, V> view, PendingRow<R, V> row) {
    Participant<R, V> table = view.participant();
    if (table.joinsHost() && transaction.enclosesHost()) {
      throw transaction.doom(
          new IllegalStateException(
              "A write of "
                  + modelOf(table)
                  + " is in a Spring transaction that began inside Transactions.run or call, and the two cannot commit together. Begin the Spring transaction first, or remove it"));
    }
    Class<?> earlier = writtenAs.computeIfAbsent(row, absent -> table.schema().modelClass());
    if (earlier != table.schema().modelClass()) {
      throw new IllegalStateException(
          "One transaction cannot write the same row both as a %s and as a %s. Make both writes through one DAO"
              .formatted(earlier.getSimpleName(), modelOf(table)));
    }
  }

  void add(Step<R, V> step) {
    steps.add(step);
    step.row().set(step.after());
  }

  @Override
  public int savepoint() {
    return steps.size();
  }

  @Override
  public void rollBackTo(int savepoint) {
    while (steps.size() > savepoint) {
      Step<R, V> last = steps.remove(steps.size() - 1);
      last.row().set(last.before());
    }
  }

  @Override
  public boolean isFinal() {
    return host == null && !steps.isEmpty();
  }

  @Override
  public boolean commit(int run) {
    if (first == null) {
      return true;
    }
    Schema observed = first.schema();
    try {
      observed.runOnTable("transaction.commit", this::send);
      return true;
    } catch (Overtaken overtaken) {
      if (mayRunAgainAfter(run)) {
        pauseAfter(run);
        return false;
      }
      throw failed(
          new DataConflictException(
              host == null
                  ? "The rows of this transaction are changing too often for it to get through. Nothing was written. Try again"
                  : "Another writer has changed a row of this transaction. Nothing was written. Try again"));
    } catch (RuntimeException failure) {
      throw failed(failure);
    }
  }

  /**
   * Reads are no snapshot. A run can read a counter, and then find its next number taken by the
   * transaction that has just raised it.
   */
  @Override
  public boolean runsAgainAfter(DataConflictException conflict, int run) {
    boolean again =
        !(conflict instanceof UnmetConditionException)
            && mayRunAgainAfter(run)
            && steps.stream()
                .anyMatch(step -> step.row().isOutdated() || step.view().hasChanged(step.row()));
    if (again) {
      pauseAfter(run);
    }
    return again;
  }

  private boolean mayRunAgainAfter(int run) {
    return host == null && Backoff.CONTENTION.allowsAfter(run);
  }

  private void pauseAfter(int run) {
    requireNonNull(first)
        .schema()
        .runOnTable("transaction.retry", () -> Backoff.CONTENTION.pauseAfter(run));
  }

  @Override
  public void abandon(Throwable failure) {
    if (first == null) {
      return;
    }
    // An observer learns an outcome only from what a call throws.
    RuntimeException why =
        failure instanceof RuntimeException known ? known : new IllegalStateException(failure);
    try {
      first
          .schema()
          .runOnTable(
              "transaction.abort",
              () -> {
                throw why;
              });
    } catch (RuntimeException thrown) {
      if (thrown != why) {
        failure.addSuppressed(thrown);
      }
    }
  }

  private RuntimeException failed(RuntimeException failure) {
    if (host != null) {
      host.setRollbackOnly();
    }
    abandon(failure);
    return failure;
  }

  private void send() {
    if (steps.isEmpty()) {
      return;
    }
    if (steps.stream().anyMatch(step -> step.row().isOutdated())) {
      throw new Overtaken();
    }
    Participant<R, V> table = steps.get(0).view().participant();
    table.requireRoomFor(steps.stream().map(Step::row).distinct().count());
    try {
      if (!table.commit(CommitPlan.of(steps))) {
        throw new Overtaken();
      }
    } catch (DataConflictException taken) {
      // If a new run can see the value, the call that takes it gets the conflict.
      throw host == null && steps.stream().anyMatch(Step::wasOvertaken) ? new Overtaken() : taken;
    }
  }

  private static String modelOf(Participant<?, ?> table) {
    return table.schema().modelClass().getSimpleName();
  }

  /** Another writer was first. An observer sees it as a conflict. */
  private static final class Overtaken extends DataConflictException {
    Overtaken() {
      super("Another writer has changed a row of this transaction");
    }
  }
}
