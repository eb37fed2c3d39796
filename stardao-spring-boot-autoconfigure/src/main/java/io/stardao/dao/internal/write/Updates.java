package io.stardao.dao.internal.write;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.internal.Backoff;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Stamp;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.read.Reads;
import io.stardao.dao.internal.store.Format;
import io.stardao.dao.internal.store.Guard;
import io.stardao.dao.internal.store.Outcome;
import io.stardao.dao.internal.store.Write;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataException;
import io.stardao.exception.StaleVersionException;
import io.stardao.exception.UnmetConditionException;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.message.internal.MessageKey;
import io.stardao.model.internal.Property;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.access.ExpectedVersionAccess;
import io.stardao.update.internal.access.UpdateAccess;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Changes and deletes rows, on condition of their existence and version. */
public final class Updates<R, V> {
  /** A row as it was last read, and whether that state is as durable as a write must be. */
  private record Seen<R>(R row, boolean durable) {}

  private final Schema schema;
  private final Store<R, V> store;
  private final Reads<R, V> reads;
  private final @Nullable Property version;

  public Updates(Schema schema, Store<R, V> store, Reads<R, V> reads) {
    this.schema = schema;
    this.store = store;
    this.reads = reads;
    this.version = schema.shape().roles().version();
  }

  public void update(Object id, Update<?> update, Stamp stamp) {
    WritePlanner<V> planner = plannerOf(update, stamp);
    apply(targetOf(id, update.getExpectedVersion()), planner, Store.Returning.NOTHING, null);
  }

  public Object updateReturning(
      Store.Returning returning, Object id, Update<?> update, Stamp stamp) {
    WritePlanner<V> planner = plannerOf(update, stamp);
    R row =
        requireNonNull(apply(targetOf(id, update.getExpectedVersion()), planner, returning, null));
    return planner.isEmpty() ? reads.model(row) : reads.written(row);
  }

  private WritePlanner<V> plannerOf(Update<?> update, Stamp stamp) {
    return new WritePlanner<>(schema, store.format(), UpdateAccess.changesOf(update), stamp);
  }

  private Target<V> targetOf(Object id, ExpectedVersion expected) {
    return new Target<>(requireKey(id), expected, () -> schema.notFound(id));
  }

  /**
   * The usual case is one write, which assumes that the objects it merges into exist. Only if that
   * fails, or the update depends on a stored value, is the row read; the next write then guards
   * what was seen.
   *
   * @param loaded the row as the caller has just read it, or null
   */
  @Nullable R apply(
      Target<V> target, WritePlanner<V> planner, Store.Returning returning, @Nullable R loaded) {
    ExpectedVersion expected = target.expected();
    List<V> key = target.key();
    Stamp stamp = planner.stamp();
    if (planner.isEmpty() || !isSatisfiable(expected)) {
      R row = meeting(target, store.findDurable(key));
      List<Guard<V>> unused = target.selector().apply(store.format().fields(row));
      planner.requireConditions(store.format().fields(row));
      return row;
    }
    List<Guard<V>> guards = versionGuards(expected);
    Optional<Write<V>> unread =
        loaded != null
            ? Optional.empty()
            : planner.planWithoutRow(guards).filter(write -> !write.changesNothing());
    Seen<R> seen;
    if (unread.isPresent()) {
      Outcome<R> outcome =
          schema.listeners().during(stamp, null, () -> send(key, unread.get(), returning));
      if (outcome.isApplied()) {
        return outcome.row();
      }
      seen = new Seen<>(meeting(target, rowBehind(outcome, key)), true);
    } else {
      seen = new Seen<>(loaded != null ? loaded : current(target), false);
    }
    for (int attempt = 1; ; attempt++) {
      Write<V> write;
      try {
        Map<String, V> fields = store.format().fields(seen.row());
        write =
            planner.planFor(
                fields,
                Stream.concat(guards.stream(), target.selector().apply(fields).stream()).toList());
      } catch (UnmetConditionException unmet) {
        seen = supersededBy(seen, target).orElseThrow(() -> unmet);
        continue;
      }
      if (write.changesNothing()) {
        Optional<Seen<R>> other = supersededBy(seen, target);
        if (other.isEmpty()) {
          return seen.row();
        }
        seen = other.get();
        continue;
      }
      // The result of a write that is conditional on the whole row is known without asking for it.
      boolean resultIsKnown = returning == Store.Returning.AFTER && planner.dependsOnWholeRow();
      Store.Returning asked = resultIsKnown ? Store.Returning.NOTHING : returning;
      Outcome<R> outcome =
          schema.listeners().during(stamp, seen.row(), () -> send(key, write, asked));
      if (outcome.isApplied()) {
        return resultIsKnown ? resultOf(write, seen.row()) : outcome.row();
      }
      if (attempt == 1) {
        seen = new Seen<>(meeting(target, rowBehind(outcome, key)), true);
      } else if (Backoff.CONTENTION.pauseAfter(attempt - 1)) {
        // What was seen before the pause is out of date.
        seen = new Seen<>(current(target), false);
      } else {
        throw contended();
      }
    }
  }

  /**
   * An answer that comes from a read alone must rest on a row that no failover can take back. This
   * returns that row, if it is not the one that was seen.
   */
  private Optional<Seen<R>> supersededBy(Seen<R> seen, Target<V> target) {
    R confirmed = seen.durable() ? seen.row() : store.confirm(target.key(), seen.row());
    return seen.row().equals(confirmed)
        ? Optional.empty()
        : Optional.of(new Seen<>(meeting(target, confirmed), true));
  }

  private R resultOf(Write<V> write, R row) {
    Format<R, V> format = store.format();
    return format.rowOf(write.appliedTo(format.fields(row), schema, format));
  }

  private Outcome<R> send(List<V> key, Write<V> write, Store.Returning returning) {
    try {
      Outcome<R> outcome = store.update(key, write, returning);
      return outcome.isApplied() || !write.guards().isEmpty() ? outcome : Outcome.refused(null);
    } catch (DataException failure) {
      return Outcome.refused(withNullVersion(key, write, failure));
    }
  }

  private @Nullable R rowBehind(Outcome<R> failure, List<V> key) {
    return failure.kind() == Outcome.Kind.REFUSED ? failure.row() : store.findDurable(key);
  }

  /** Returns the row if the store refused to add to its version for being null; else rethrows. */
  private R withNullVersion(List<V> key, Write<V> write, DataException failure) {
    if (failure.getClass() == DataException.class && write.increment() != null) {
      try {
        R row = store.findDurable(key);
        if (row != null
            && new Revisions<>(schema, store.format()).isNull(store.format().fields(row))) {
          return row;
        }
      } catch (DataException unreadable) {
        failure.addSuppressed(unreadable);
      }
    }
    throw failure;
  }

  public Object modify(Object id, Function<Object, Update<?>> change) {
    if (version == null) {
      throw new IllegalStateException(
          "modify needs a version to detect other writers: add a @Version property to "
              + schema.modelClass().getName());
    }
    Target<V> target = targetOf(id, ExpectedVersion.none());
    List<V> key = target.key();
    for (int attempt = 1; ; attempt++) {
      R row = current(target);
      Object model = reads.model(row);
      Update<?> update = change.apply(model);
      long loaded = versionOf(row);
      boolean expectedIt = update.getExpectedVersion().matches(loaded);
      if ((!expectedIt || update.isEmpty()) && !row.equals(store.confirm(key, row))) {
        if (!Backoff.CONTENTION.pauseAfter(attempt)) {
          throw contended();
        }
        continue;
      }
      if (!expectedIt) {
        throw stale(update.getExpectedVersion());
      }
      WritePlanner<V> planner = plannerOf(update, schema.currentStamp());
      if (update.isEmpty()) {
        planner.requireConditions(store.format().fields(row));
        return model;
      }
      try {
        Target<V> atThatVersion = target.expecting(ExpectedVersion.of(loaded));
        return reads.model(
            requireNonNull(
                apply(atThatVersion, planner.madeFromRow(), Store.Returning.AFTER, row)));
      } catch (StaleVersionException overtaken) {
        if (!schema.listeners().isEmpty() && row.equals(store.find(key, null, true))) {
          // It is about another row, which a listener wrote.
          throw overtaken;
        }
        if (!Backoff.CONTENTION.pauseAfter(attempt)) {
          throw contended();
        }
      }
    }
  }

  public void delete(Object id, ExpectedVersion expected) {
    if (!expected.isPresent()) {
      List<V> key = reads.keyOf(id);
      if (key != null) {
        store.delete(key);
      }
      return;
    }
    Target<V> target = targetOf(id, expected);
    List<V> key = target.key();
    Outcome<R> outcome =
        isSatisfiable(expected)
            ? store.deleteIf(key, versionGuards(expected))
            : Outcome.unexplained();
    if (!outcome.isApplied()) {
      meeting(target, rowBehind(outcome, key));
      // It meets the expectation now, so it was another row a moment ago.
      throw stale(expected);
    }
  }

  /** Returns the stamps and the version increment that a hand-written update must carry. */
  public Write<V> stampsOnly() {
    RowPosition<V> row = RowPosition.ofRow(schema, store.format(), null, schema.names());
    PathChanges<V> write = new PathChanges<>(false);
    schema
        .stamps()
        .ofUpdate(schema.currentStamp())
        .forEach(
            (property, value) -> {
              RowPosition<V> place = row.property(property);
              write.set(place, place.encodeChecked(new Change.Value(value)));
            });
    return write.toWrite(new Revisions<>(schema, store.format()), null);
  }

  /** Returns the stored form of a key, or throws if no row can have it. */
  public List<V> requireKey(Object id) {
    return schema.found(Optional.ofNullable(reads.keyOf(id)), id);
  }

  /** Returns the row as it is now, if it exists and is at the expected version. */
  private R current(Target<V> target) {
    R row = store.find(target.key(), null, true);
    return meeting(
        target,
        row != null && meets(target.expected(), row) ? row : store.confirm(target.key(), row));
  }

  private R meeting(Target<V> target, @Nullable R row) {
    if (row == null) {
      throw target.missing().get();
    }
    if (!meets(target.expected(), row)) {
      throw stale(target.expected());
    }
    return row;
  }

  private boolean meets(ExpectedVersion expected, R row) {
    return version == null
        ? expected.getVersions().isEmpty()
        : !expected.isPresent()
            || (expected.getVersions().isEmpty()
                && ExpectedVersionAccess.excludedBy(expected).isEmpty())
            || expected.matches(versionOf(row));
  }

  private long versionOf(R row) {
    Property property = requireNonNull(version);
    V stored = store.format().fields(row).get(schema.model().nameOf(property));
    try {
      return stored != null
              && store.format().decode(schema.model().codecOf(property), stored)
                  instanceof Number number
          ? number.longValue()
          : 0;
    } catch (RuntimeException e) {
      throw CodecException.of(e)
          .in(schema.shape(), property)
          .inRow(store.format().describeId(row))
          .toLoadFailure(schema.modelClass());
    }
  }

  private boolean isSatisfiable(ExpectedVersion expected) {
    return expected
        .getVersions()
        .map(versions -> version != null && !versions.isEmpty())
        .orElse(true);
  }

  private List<Guard<V>> versionGuards(ExpectedVersion expected) {
    if (version == null || !expected.isPresent()) {
      return List.of();
    }
    String name = schema.model().nameOf(version);
    Set<Long> excluded = ExpectedVersionAccess.excludedBy(expected);
    return expected
        .getVersions()
        .map(versions -> List.of(Guard.<V>versionIn(name, versions)))
        .orElse(excluded.isEmpty() ? List.of() : List.of(Guard.versionNotIn(name, excluded)));
  }

  private StaleVersionException stale(ExpectedVersion expected) {
    String model = schema.modelClass().getSimpleName();
    return version == null
        ? MessageKey.NO_VERSION.with(model).as(StaleVersionException::new)
        : ExpectedVersionAccess.unmet(expected, MessageKey.STALE.with(model));
  }

  DataConflictException contended() {
    return MessageKey.CONTENDED
        .with(schema.modelClass().getSimpleName())
        .as(DataConflictException::new);
  }
}
