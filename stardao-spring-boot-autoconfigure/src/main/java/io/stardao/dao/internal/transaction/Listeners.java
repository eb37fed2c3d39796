package io.stardao.dao.internal.transaction;

import static java.util.Objects.requireNonNullElse;

import io.stardao.dao.DaoContext;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Stamp;
import io.stardao.dao.internal.store.Participant;
import io.stardao.model.internal.Property;
import io.stardao.tenant.internal.TenantScope;
import io.stardao.transaction.RowChange;
import io.stardao.transaction.WriteListener;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls the {@link WriteListener}s of one DAO. */
public final class Listeners {
  private static final int MAX_DEPTH = 100;

  /** The rows whose listeners are running on this thread, in any transaction. */
  private static final ThreadLocal<@Nullable List<Object>> RUNNING = new ThreadLocal<>();

  /** What a DAO's call knows about a write, and a store is not told. */
  private record Call(Stamp stamp, @Nullable Object row) {}

  private final List<WriteListener<Object>> listeners;

  @SuppressWarnings("ThreadLocalUsage") // Another DAO that a listener uses has its own.
  private final ThreadLocal<@Nullable Call> call = new ThreadLocal<>();

  @SuppressWarnings("unchecked") // Each was registered for a type that the model has.
  public Listeners(DaoContext context, Class<?> model) {
    this.listeners =
        context.getWriteListeners(model).stream()
            .map(each -> (WriteListener<Object>) each)
            .toList();
  }

  public boolean isEmpty() {
    return listeners.isEmpty();
  }

  /**
   * Runs {@code write}, which the listeners hear with this stamp.
   *
   * @param row the stored row that the write was planned for, which saves reading it again; or null
   */
  public <T extends @Nullable Object> T during(
      Stamp stamp, @Nullable Object row, Supplier<T> write) {
    return isEmpty() ? write.get() : with(call, new Call(stamp, row), write);
  }

  /** Returns the row that was given to {@link #during}, or null. */
  @Nullable Object plannedFor() {
    Call known = call.get();
    return known == null ? null : known.row();
  }

  /** Throws if the listener of this row is running, since a write to it would call that again. */
  static void refuseIfRunning(Schema schema, Object address) {
    List<Object> running = RUNNING.get();
    if (running != null && running.contains(address)) {
      throw new IllegalStateException(
          "A WriteListener cannot write the "
              + schema.modelClass().getSimpleName()
              + " whose write it is hearing. Compute such a value in the model's constructor, or write it in Transactions.afterCommit");
    }
  }

  /** Tells the listeners of a write that the transaction has just collected. */
  <R> void tell(Participant<R, ?> table, Object address, @Nullable R before, @Nullable R after) {
    if (isEmpty() || Objects.equals(before, after)) {
      return;
    }
    Schema schema = table.schema();
    List<Object> running = new ArrayList<>(requireNonNullElse(RUNNING.get(), List.of()));
    running.add(address);
    if (running.size() > MAX_DEPTH) {
      throw new IllegalStateException(
          "WriteListeners have set one another off %d times over, last for a %s. Does a listener hear the rows that it writes? Narrow its type"
              .formatted(MAX_DEPTH, schema.modelClass().getSimpleName()));
    }
    Call known = call.get();
    RowChange<Object> change =
        new ModelChange<>(
            schema,
            table.format(),
            before == null ? null : table.format().load(before, schema.model()),
            after == null ? null : table.format().load(after, schema.model()),
            known == null ? schema.currentStamp() : known.stamp());
    tenantOf(change, schema)
        .run(() -> with(call, null, () -> with(RUNNING, running, () -> tellEach(change))));
  }

  private boolean tellEach(RowChange<Object> change) {
    listeners.forEach(listener -> listener.onWrite(change));
    return true;
  }

  private static TenantScope tenantOf(RowChange<Object> change, Schema schema) {
    Property tenant = schema.tenancy().property();
    return change
        .getAfter()
        .or(change::getBefore)
        .map(row -> tenant == null ? null : tenant.get(row))
        .filter(value -> !"".equals(value))
        .map(TenantScope::of)
        .orElseGet(TenantScope::current);
  }

  private static <S, T extends @Nullable Object> T with(
      ThreadLocal<@Nullable S> local, @Nullable S value, Supplier<T> code) {
    S outer = local.get();
    local.set(value);
    try {
      return code.get();
    } finally {
      local.set(outer);
    }
  }
}
