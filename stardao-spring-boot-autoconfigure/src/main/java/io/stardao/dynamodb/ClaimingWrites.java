package io.stardao.dynamodb;

import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.store.DeclaredIndex;
import io.stardao.dao.internal.store.Outcome;
import io.stardao.dao.internal.store.Write;
import io.stardao.exception.DataException;
import io.stardao.model.internal.Property;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItem;

/**
 * The writes of a model with unique values. One that takes or releases a value is a transaction
 * with its claims.
 */
record ClaimingWrites(RowTable table) implements RowWrites {
  /**
   * A transaction returns no row, so one that is handed back must be unchanged since it was read. A
   * row that is busier than this is not waited for.
   */
  private static final int EXACT_ROUNDS = 2;

  @Override
  public void insert(Map<String, AttributeValue> item) {
    if (heldBy(item).isEmpty()) {
      new PlainWrites(table).insert(item);
    } else if (!insertIfAbsent(item, new Attempts())) {
      throw table.schema().duplicate(table.format().keyNames(), null);
    }
  }

  private boolean insertIfAbsent(Map<String, AttributeValue> item, Attempts attempts) {
    TransactWriteItem put = actions().put(item, TransactionActions.absent(table.idName()));
    return ClaimTransaction.commit(
        attempts,
        new ClaimTransaction.RowAction(
            table, table.format().keyOf(item), put, Set.of(), heldBy(item)));
  }

  /**
   * Of the rows that share a value the first wins, as on every store, so the later ones wait for
   * it.
   */
  @Override
  public Map<Integer, DataException> insertAll(
      List<Map<String, AttributeValue>> items, boolean randomKeys) {
    Map<Claim, Integer> lastWave = new HashMap<>();
    SortedMap<Integer, List<Integer>> waves = new TreeMap<>();
    for (int position = 0; position < items.size(); position++) {
      Set<Claim> claims = heldBy(items.get(position));
      int wave =
          1 + claims.stream().mapToInt(claim -> lastWave.getOrDefault(claim, 0)).max().orElse(0);
      claims.forEach(claim -> lastWave.put(claim, wave));
      waves.computeIfAbsent(wave, absent -> new ArrayList<>()).add(position);
    }
    if (lastWave.isEmpty()) {
      return new PlainWrites(table).insertAll(items, randomKeys);
    }
    return Parallel.failuresInWaves(waves.values(), position -> insert(items.get(position)));
  }

  @Override
  public void replace(Map<String, AttributeValue> item, RowCondition condition) {
    RowAsRead stored = new RowAsRead(table, table.format().keyOf(item));
    RowAsRead.Planned overwrite =
        (row, asRead) ->
            stored.commit(
                actions().put(item, asRead.on(table)), heldBy(row), heldBy(item), () -> row);
    while (true) {
      Outcome<Map<String, AttributeValue>> outcome =
          stored.write(condition, row -> List.of(), overwrite);
      if (!outcome.isApplied() && outcome.row() != null) {
        throw table.schema().duplicate(table.format().keyNames(), null);
      }
      if (outcome.isApplied() || insertIfAbsent(item, stored.attempts())) {
        return;
      }
      stored.attempts().beforeNextRound();
    }
  }

  @Override
  public Outcome<Map<String, AttributeValue>> update(
      List<AttributeValue> key, Write<AttributeValue> write, Store.Returning returning) {
    Map<String, AttributeValue> changes = uniqueChangesOf(write);
    if (changes.isEmpty()) {
      return new PlainWrites(table).update(key, write, returning);
    }
    RowAsRead stored = new RowAsRead(table, key);
    RowCondition guards = RowCondition.of(write.guards());
    AtomicInteger rounds = new AtomicInteger();
    return stored.write(
        guards,
        row ->
            returning == Store.Returning.NOTHING
                ? List.of()
                : rounds.incrementAndGet() <= EXACT_ROUNDS
                    ? stored.identifying(row)
                    : returning == Store.Returning.BEFORE ? replacedBy(write) : List.of(),
        (row, asRead) -> {
          Map<String, AttributeValue> changed = new HashMap<>(row);
          changed.putAll(changes);
          Set<Claim> before = heldBy(row);
          Set<Claim> after = heldBy(changed);
          if (before.equals(after)) {
            RowCondition sameClaims = guards.pinning(row, Claim.attributesOf(table.schema()));
            return new PlainWrites(table)
                .update(key, write, sameClaims, returning, stored.attempts());
          }
          TransactWriteItem update =
              actions().update(table.format().keyMap(key), write, asRead.on(table));
          return stored.commit(
              update,
              before,
              after,
              () ->
                  returning != Store.Returning.AFTER
                      ? row
                      : rounds.get() <= EXACT_ROUNDS
                          ? write.appliedTo(row, table.schema(), table.format())
                          : readBack(key, write, row));
        });
  }

  private static List<String> replacedBy(Write<AttributeValue> write) {
    return Stream.concat(
            write.sets().stream().map(Write.Assignment::path), write.removes().stream())
        .map(path -> path.get(0))
        .toList();
  }

  /** The write stands, so if the row cannot be read, it is worked out from the one that was. */
  private Map<String, AttributeValue> readBack(
      List<AttributeValue> key, Write<AttributeValue> write, Map<String, AttributeValue> before) {
    Map<String, AttributeValue> expected = write.appliedTo(before, table.schema(), table.format());
    try {
      Map<String, AttributeValue> latest = table.latest(key);
      // Under the same key there may be another tenant's row by now.
      return latest != null
              && AttributeValues.agree(latest, expected, replacedBy(write))
              && isOfSameTenant(latest, expected)
          ? latest
          : expected;
    } catch (DataException unreadable) {
      return expected;
    }
  }

  private boolean isOfSameTenant(
      Map<String, AttributeValue> one, Map<String, AttributeValue> other) {
    Property tenant = table.schema().tenancy().property();
    return tenant == null
        || AttributeValues.agree(one, other, List.of(table.schema().model().nameOf(tenant)));
  }

  /**
   * Returns what the write makes of the attributes that claims depend on, with NULL for a removal.
   */
  private Map<String, AttributeValue> uniqueChangesOf(Write<AttributeValue> write) {
    List<String> unique = Claim.attributesOf(table.schema());
    Map<String, AttributeValue> changes = new HashMap<>();
    BiConsumer<List<String>, AttributeValue> note =
        (path, value) -> {
          if (unique.contains(path.get(0))) {
            if (path.size() > 1) {
              throw new IllegalStateException(
                  "A unique value can only be replaced whole, but the write changes " + path);
            }
            changes.put(path.get(0), value);
          }
        };
    write.sets().forEach(set -> note.accept(set.path(), set.value()));
    write.removes().forEach(path -> note.accept(path, AttributeValues.NULL));
    if (write.additions().stream().anyMatch(addition -> unique.contains(addition.name()))) {
      throw new IllegalStateException(
          "A unique value can only be replaced, but the write adds to one");
    }
    return changes;
  }

  @Override
  public void delete(List<AttributeValue> key) {
    delete(key, RowCondition.NONE, false);
  }

  @Override
  public Outcome<Map<String, AttributeValue>> deleteIf(
      List<AttributeValue> key, RowCondition condition) {
    return delete(key, condition, false);
  }

  @Override
  public @Nullable Map<String, AttributeValue> deleteReturning(
      List<AttributeValue> key, RowCondition condition) {
    Outcome<Map<String, AttributeValue>> outcome = delete(key, condition, true);
    return outcome.isApplied() ? outcome.row() : null;
  }

  private Outcome<Map<String, AttributeValue>> delete(
      List<AttributeValue> key, RowCondition condition, boolean returnsRow) {
    RowAsRead stored = new RowAsRead(table, key);
    return stored.write(
        condition,
        row -> returnsRow ? stored.identifying(row) : List.of(),
        (row, asRead) -> {
          TransactWriteItem delete = actions().delete(table.format().keyMap(key), asRead.on(table));
          return stored.commit(delete, heldBy(row), Set.of(), () -> row);
        });
  }

  /** Claims the values that a stored row holds now for some indexes, if the row is still there. */
  void claimStored(List<AttributeValue> key, Predicate<DeclaredIndex> indexes) {
    RowAsRead stored = new RowAsRead(table, key);
    stored.write(
        RowCondition.NONE,
        row -> List.of(),
        (row, asRead) -> {
          Set<Claim> held = heldBy(row);
          held.removeIf(claim -> !indexes.test(claim.index()));
          TransactWriteItem check = actions().check(table.format().keyMap(key), asRead.on(table));
          return stored.commit(check, Set.of(), held, () -> row);
        });
  }

  private Set<Claim> heldBy(Map<String, AttributeValue> row) {
    return Claim.heldBy(table.schema(), row);
  }

  private TransactionActions actions() {
    return new TransactionActions(table.name());
  }
}
