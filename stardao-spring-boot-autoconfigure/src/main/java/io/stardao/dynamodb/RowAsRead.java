package io.stardao.dynamodb;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.store.Outcome;
import io.stardao.model.internal.Property;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItem;

/**
 * Reads a row and makes a write that is planned on it, on condition that what the plan used of it
 * has not changed. If it has, reads and plans again.
 */
record RowAsRead(RowTable table, List<AttributeValue> key, Attempts attempts) {
  /** The conditions on this many attributes fit in one expression, beside the write's own. */
  private static final int MAX_PINNED = 60;

  /** A write that is planned on {@code row}, and is not applied unless {@code condition} holds. */
  interface Planned {
    Outcome<Map<String, AttributeValue>> write(
        Map<String, AttributeValue> row, RowCondition condition);
  }

  RowAsRead(RowTable table, List<AttributeValue> key) {
    this(table, key, new Attempts());
  }

  /**
   * Returns what {@code planned} does, or a refusal if the row is missing or does not meet {@code
   * own}.
   *
   * @param alsoPinned gives the attributes that must be as read beside the unique values
   */
  Outcome<Map<String, AttributeValue>> write(
      RowCondition own,
      Function<Map<String, AttributeValue>, List<String>> alsoPinned,
      Planned planned) {
    Map<String, AttributeValue> row = table.latest(key);
    while (row != null) {
      // A plan on another tenant's row could fail in a way that shows that the row exists.
      if (own.rulesOut(row)) {
        return Outcome.refused(row);
      }
      Set<String> pinned = new LinkedHashSet<>(Claim.attributesOf(table.schema()));
      pinned.addAll(alsoPinned.apply(row));
      Outcome<Map<String, AttributeValue>> outcome = planned.write(row, own.pinning(row, pinned));
      if (outcome.isApplied()) {
        return outcome;
      }
      attempts.beforeNextRound();
      Map<String, AttributeValue> now = table.latest(key);
      if (now != null && !own.isEmpty() && AttributeValues.agree(row, now, pinned)) {
        return Outcome.refused(now);
      }
      row = now;
    }
    return Outcome.refused(null);
  }

  /**
   * Commits {@code onRow} with the change of its claims, and if that works hands back {@code row}.
   */
  Outcome<Map<String, AttributeValue>> commit(
      TransactWriteItem onRow,
      Set<Claim> before,
      Set<Claim> after,
      Supplier<Map<String, AttributeValue>> row) {
    return ClaimTransaction.commit(
            attempts, new ClaimTransaction.RowAction(table, key, onRow, before, after))
        ? Outcome.applied(row.get())
        : Outcome.unexplained();
  }

  /**
   * A transaction returns no values, so a caller who is handed the row gets the one that was read,
   * and these attributes prove it to be the one that was written. A version vouches for lists and
   * maps, and for the tail of a wide row; the single values beside it tell a row from an earlier
   * one with the same key.
   */
  List<String> identifying(Map<String, AttributeValue> row) {
    Schema schema = table.schema();
    Stream<String> names =
        schema.shape().properties().stream()
            .map(schema.model()::nameOf)
            .filter(name -> !table.format().keyNames().contains(name));
    Property version = schema.shape().roles().version();
    return version == null
        ? names.limit(table.format().maxGuardedFields()).toList()
        : Stream.concat(
                Stream.of(schema.model().nameOf(version)),
                names.filter(name -> !isContainer(row.get(name))).limit(MAX_PINNED))
            .toList();
  }

  private static boolean isContainer(@Nullable AttributeValue value) {
    return value != null && (value.hasM() || !AttributeValues.elementsOf(value).isEmpty());
  }
}
