package io.stardao.dao.internal.transaction;

import org.jspecify.annotations.Nullable;

/** One write that a transaction's function has made. Null stands for no row. */
record Step<R, V>(
    TableView<R, V> view, PendingRow<R, V> row, @Nullable R before, @Nullable R after) {

  /** Returns true if no other row can depend on when this step is made. */
  boolean isIndependent() {
    return (before == null) == (after == null)
        && view.identities()
            .heldBy(before)
            .keySet()
            .equals(view.identities().heldBy(after).keySet());
  }

  Step<R, V> followedBy(Step<R, V> later) {
    return new Step<>(view, row, before, later.after);
  }

  /** Returns true if another writer has done what would have stopped this step. */
  boolean wasOvertaken() {
    return (row.read() == null && view.hasChanged(row))
        || view.taken(before, after).values().stream().anyMatch(view::hasNewHolder);
  }
}
