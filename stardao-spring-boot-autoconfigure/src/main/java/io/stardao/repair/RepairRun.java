package io.stardao.repair;

import io.stardao.dao.internal.Backoff;
import io.stardao.dao.internal.Engine;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.store.Format;
import io.stardao.dao.internal.store.Upkeep;
import io.stardao.dao.internal.store.Write;
import io.stardao.dao.internal.transaction.Identities;
import io.stardao.dao.internal.write.RowCompletion;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataException;
import io.stardao.exception.DataMappingException;
import io.stardao.exception.DataValidationException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One pass over a table, which finds what each row lacks and, in a repair, stores it. */
final class RepairRun<R, V> {
  private static final int BATCH = 100;

  private final Schema schema;
  private final Store<R, V> store;
  private final Format<R, V> format;
  private final Upkeep<R, V> upkeep;
  private final Identities<R, V> identities;
  private final Collisions<R, V> collisions;
  private final boolean writes;
  private final Tally tally;

  private RepairRun(Engine<R, V> engine, boolean writes, Tally tally) {
    this.schema = engine.schema();
    this.store = engine.unheardStore();
    this.format = store.format();
    this.upkeep = engine.nativeStore().upkeep();
    this.identities = new Identities<>(schema, format);
    this.collisions = new Collisions<>(schema, engine.nativeStore(), identities);
    this.writes = writes;
    this.tally = tally;
  }

  static RepairReport on(Engine<?, ?> engine, boolean writes, Tally tally) {
    try {
      new RepairRun<>(engine, writes, tally).run();
    } catch (DataException failure) {
      throw tally.stoppedBy(failure);
    }
    return tally.finish();
  }

  private void run() {
    upkeep.sweep(schema.tenancy().owner(format), writes, tally::awaitTurn, tally::staleClaim);
    try (Stream<R> all = store.scan(null)) {
      for (Iterator<R> rows = all.iterator(); rows.hasNext(); ) {
        List<R> batch = new ArrayList<>();
        while (batch.size() < BATCH && rows.hasNext()) {
          batch.add(rows.next());
        }
        Predicate<R> unclaimed = upkeep.unclaimedAmong(batch);
        for (R row : batch) {
          tally.awaitTurn();
          look(row, unclaimed.test(row));
        }
        tally.announce();
      }
    }
  }

  /** A listed row may be out of date, so only the latest state can make it bad or need a repair. */
  private void look(R listed, boolean seemsUnclaimed) {
    if (!seemsUnclaimed && seemsSound(listed)) {
      tally.sound();
      return;
    }
    List<V> key = identities.keyOf(listed);
    try {
      for (int attempt = 1; ; attempt++) {
        R row = store.find(key, null, true);
        if (row == null || !keyIn(row).equals(keyIn(listed))) {
          requireNotLost(listed);
          return;
        }
        if (mend(key, row)) {
          return;
        }
        if (!Backoff.CONTENTION.pauseAfter(attempt)) {
          throw new DataConflictException(
              "It is changing too often for a repair to get through. Run the repair again");
        }
      }
    } catch (DataMappingException
        | DataValidationException
        | DataConflictException
        | BadValue problem) {
      tally.bad(format.describeId(listed), String.valueOf(problem.getMessage()));
    }
  }

  private boolean seemsSound(R row) {
    try {
      RowCompletion<R, V> completion = new RowCompletion<>(schema, format, row);
      Map<String, V> fields = format.fields(row);
      return completion.write().changesNothing()
          && !new StoredKeys<>(schema, format, upkeep).mayHideRow(fields, completion.model())
          && !collisions.isShared(row);
    } catch (DataMappingException | DataValidationException | BadValue problem) {
      return false;
    }
  }

  private List<@Nullable V> keyIn(R row) {
    return schema.keyNames().stream().<@Nullable V>map(format.fields(row)::get).toList();
  }

  /**
   * A row that its key does not find has been deleted since, unless that key is in another form.
   */
  private void requireNotLost(R listed) {
    new StoredKeys<>(schema, format, upkeep)
        .requireOwnForms(
            schema.keys().properties(), format.fields(listed), format.load(listed, schema.model()));
  }

  /** Returns false if another writer was first. */
  private boolean mend(List<V> key, R row) {
    RowCompletion<R, V> completion = new RowCompletion<>(schema, format, row);
    Write<V> write = completion.write();
    Map<String, V> fields = write.appliedTo(format.fields(row), schema, format);
    R after = format.rowOf(fields);
    new StoredKeys<>(schema, format, upkeep).requireFound(fields, completion.model());
    boolean unclaimed = upkeep.unclaimedAmong(List.of(row)).test(row);
    collisions.requireNone(row, after, unclaimed, writes);
    if (!unclaimed && write.changesNothing()) {
      tally.sound();
      return true;
    }
    if (writes) {
      if (!write.changesNothing()
          && !store.update(key, write, Store.Returning.NOTHING).isApplied()) {
        return false;
      }
      if (unclaimed) {
        upkeep.claim(key);
      }
    }
    tally.repaired(completion.expiresBy(schema.context().getClock().instant()));
    return true;
  }
}
