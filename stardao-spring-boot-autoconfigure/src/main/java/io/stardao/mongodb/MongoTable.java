package io.stardao.mongodb;

import com.mongodb.MongoCommandException;
import com.mongodb.MongoException;
import com.mongodb.MongoExecutionTimeoutException;
import com.mongodb.ReadPreference;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.IndexModel;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Projections;
import io.stardao.dao.internal.Backoff;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Store;
import io.stardao.exception.DataException;
import io.stardao.exception.TableSetupException;
import io.stardao.mongodb.internal.Routed;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.bson.Document;
import org.bson.RawBsonDocument;
import org.jspecify.annotations.Nullable;

/** Sets up, checks and drops a collection. */
final class MongoTable implements Store.Table {
  private static final System.Logger LOG = System.getLogger(MongoTable.class.getName());

  private static final int CANNOT_CREATE_INDEX = 67;

  /** IndexAlreadyExists, IndexOptionsConflict and IndexKeySpecsConflict. */
  private static final Set<Integer> CONFLICTING = Set.of(68, 85, 86);

  /** A DAO is given no database to call createCollection on, but this creates it too. */
  private static final IndexModel ID_INDEX =
      new IndexModel(
          Indexes.ascending(BsonFormat.ID), new IndexOptions().name(MongoIndexes.ID_INDEX));

  private static final long POLL_MILLIS = 250;

  private final Schema schema;
  private final MongoCollection<Document> collection;
  private final Catalog catalog;
  private final MongoIndexes indexes;
  private final IndexHints hints;
  private final MongoErrors errors;
  private final IndexBuilds builds;

  /** Whether the indexes of {@code @Unique} were seen. */
  private final PerTenant<AtomicBoolean> guarded;

  MongoTable(
      Schema schema,
      MongoCollection<Document> collection,
      Catalog catalog,
      MongoIndexes indexes,
      IndexHints hints,
      MongoErrors errors) {
    this.schema = schema;
    this.collection = collection;
    this.catalog = catalog;
    this.indexes = indexes;
    this.hints = hints;
    this.errors = errors;
    this.builds = new IndexBuilds(collection, errors);
    this.guarded = new PerTenant<>(collection, AtomicBoolean::new);
  }

  @Override
  public void init() {
    setUp(() -> init(Instant.now().plus(schema.context().getTableInitTimeout())));
  }

  private void setUp(Runnable action) {
    catalog.forget();
    try {
      action.run();
      // Asked now, so that the first call need not.
      if (kind() != Catalog.Kind.MISSING) {
        warnOfShardKey();
      }
    } catch (MongoException e) {
      if (MongoFailure.of(e) != MongoFailure.VIEW) {
        throw translate(e);
      }
      log(Level.INFO, "it is a view, so it can only be read, and has the indexes of its source");
    }
    guarded.get().set(true);
  }

  /** Each shard keeps only its own ids apart. */
  private void warnOfShardKey() {
    errors
        .resending(catalog::shardKey)
        .filter(key -> !key.keySet().stream().allMatch(this::followsFromId))
        .ifPresent(
            key ->
                log(
                    Level.WARNING,
                    "it is sharded by %s, so MongoDB accepts two rows with one id if they lie on different shards. Shard it by _id, or let the DAO generate every id"
                        .formatted(key.toJson())));
  }

  private boolean followsFromId(String field) {
    return field.equals(BsonFormat.ID)
        || field.startsWith(BsonFormat.ID + ".")
        || schema.keyNames().contains(field);
  }

  private void init(Instant deadline) {
    List<IndexSpec> existing = existing();
    if (existing.isEmpty() && kind() != Catalog.Kind.TIME_SERIES) {
      log(Level.INFO, "creating it");
      // How a unique index is defined can depend on what the server lists.
      if (compare(existing).missing().isEmpty()
          || schema.indexes().unique().stream().anyMatch(AnnotatedIndexes::canBeSparse)) {
        if (!builds.create(List.of(ID_INDEX), until(deadline))) {
          throw timedOut("it was not created", "", null);
        }
        existing = existing();
      }
    }
    IndexComparison found = compare(existing);
    found.differences().forEach(difference -> log(Level.WARNING, difference.description()));
    List<IndexModel> toSend = new ArrayList<>(indexes.toCreate(found));
    found.differences().stream()
        .filter(IndexComparison.Difference::isForServerToJudge)
        .forEach(difference -> toSend.add(difference.declared()));
    if (!create(toSend, deadline) || !unbuilt(found).isEmpty()) {
      await(deadline);
    }
  }

  private boolean create(List<IndexModel> models, Instant deadline) {
    namesOf(models).forEach(name -> log(Level.INFO, "creating index " + name));
    boolean finished = models.isEmpty() || builds.create(models, until(deadline));
    if (!finished) {
      log(
          Level.WARNING,
          "no longer waiting for the build of " + namesOf(models) + ", which goes on");
    }
    return finished;
  }

  /** Waits for builds, which may be another instance's. One that fails there is started here. */
  private void await(Instant deadline) {
    Set<String> logged = new HashSet<>();
    while (true) {
      IndexComparison found = compare(existing());
      List<IndexSpec> unbuilt = unbuilt(found);
      if (found.missing().isEmpty() && unbuilt.isEmpty()) {
        return;
      }
      if (until(deadline).isZero()) {
        giveUp(namesOf(found.missing()), unbuilt);
        return;
      }
      unbuilt.stream()
          .map(IndexSpec::name)
          .filter(logged::add)
          .forEach(name -> log(Level.INFO, "waiting for index " + name));
      create(indexes.toCreate(found), deadline);
      Backoff.sleep(Math.min(POLL_MILLIS, until(deadline).toMillis()));
    }
  }

  /** An application can start without an index that it only reads, but not without a unique one. */
  private void giveUp(List<String> missing, List<IndexSpec> unbuilt) {
    List<String> names =
        Stream.concat(missing.stream(), unbuilt.stream().map(IndexSpec::name)).toList();
    if (!missing.isEmpty() || unbuilt.stream().anyMatch(index -> index.is("unique"))) {
      throw timedOut(
          "the indexes " + names + " were not built",
          "A build that has begun goes on in the server: start again when it has finished. ",
          null);
    }
    log(
        Level.WARNING,
        "the indexes " + names + " are still being built, and their look-ups fail until then");
  }

  @Override
  public void verify() {
    setUp(
        () -> {
          List<IndexSpec> existing = existing();
          if (existing.isEmpty() && kind() != Catalog.Kind.TIME_SERIES) {
            throw failure(TableSetupException.Reason.MISSING, "it does not exist", null);
          }
          IndexComparison found = compare(existing);
          if (!found.differences().isEmpty()) {
            throw failure(
                TableSetupException.Reason.CONFLICT,
                found.differences().get(0).description(),
                null);
          }
          requireBuilt(found, "");
        });
  }

  /**
   * Called before a write. MongoDB takes one without a word where a unique index is missing, as
   * after a drop or for a new tenant, so each collection is checked once. An empty one is set up.
   */
  void guardUniqueValues() {
    if (schema.indexes().unique().isEmpty() || guarded.get().get()) {
      return;
    }
    run(
        () -> {
          // Asked first: whoever sets it up in this very moment makes the index before any row.
          boolean empty = errors.resending(this::hasNoRows);
          IndexComparison found = withoutConflicts(indexes.compareUniqueWith(existing()));
          if (empty && !(found.missing().isEmpty() && unbuilt(found).isEmpty())) {
            requireNoTransactionUnderWay(found);
            init();
          } else {
            requireBuilt(found, ", without which @Unique does not hold. Call initTable()");
          }
        });
    guarded.get().set(true);
  }

  /**
   * An index build waits for a transaction that has used the collection, and a transaction cannot
   * write to a collection that is newer than its snapshot. The build starts anyway, for a rerun.
   */
  private void requireNoTransactionUnderWay(IndexComparison found) {
    if (collection instanceof Routed routed && routed.hasTransactionBegun()) {
      if (!found.missing().isEmpty()) {
        builds.create(indexes.compareWith(existing()).missing(), Duration.ZERO);
      }
      throw failure(
          TableSetupException.Reason.MISSING,
          "the indexes of @Unique cannot be created for a transaction that has already read or written. They are being created now, so run the transaction again. To avoid this, call initTable() before the transaction",
          null);
    }
  }

  private boolean hasNoRows() {
    return Routed.current(collection)
            .withReadPreference(ReadPreference.primary())
            .find(RawBsonDocument.class)
            .projection(Projections.include(BsonFormat.ID))
            .first()
        == null;
  }

  private void requireBuilt(IndexComparison found, String advice) {
    List<String> lacking = new ArrayList<>(namesOf(found.missing()));
    unbuilt(found).forEach(index -> lacking.add(index.name() + " (being built)"));
    if (!lacking.isEmpty()) {
      throw failure(
          TableSetupException.Reason.MISSING, "it lacks the indexes " + lacking + advice, null);
    }
  }

  @Override
  public void drop() {
    try {
      run(
          () -> {
            warnOfWhatADropLoses();
            errors.resending(
                () -> {
                  collection.drop();
                  return true;
                });
          });
    } finally {
      guarded.get().set(false);
      catalog.forget();
    }
  }

  /** {@link #init} creates a plain collection. */
  private void warnOfWhatADropLoses() {
    catalog.forget();
    String lost =
        switch (kind()) {
          case MISSING, PLAIN, UNKNOWN -> null;
          case COLLATED -> "it had a default collation";
          case TIME_SERIES -> "it was a time-series collection";
          case VIEW -> "it was a view";
        };
    if (lost != null) {
      log(Level.WARNING, lost + ", which initTable() does not restore. Create it again yourself");
    }
    if (kind() != Catalog.Kind.MISSING) {
      errors
          .resending(catalog::shardKey)
          .ifPresent(
              key ->
                  log(
                      Level.WARNING,
                      "it was sharded by %s, which initTable() does not restore. Run shardCollection again"
                          .formatted(key.toJson())));
    }
  }

  private Catalog.Kind kind() {
    return errors.resending(catalog::kind);
  }

  private List<IndexSpec> existing() {
    return errors.resending(indexes::existing);
  }

  private IndexComparison compare(List<IndexSpec> existing) {
    IndexComparison found = withoutConflicts(indexes.compareWith(existing));
    hints.remember(found);
    return found;
  }

  private IndexComparison withoutConflicts(IndexComparison found) {
    if (!found.conflicts().isEmpty()) {
      throw failure(
          TableSetupException.Reason.CONFLICT, String.join("; ", found.conflicts()), null);
    }
    return found;
  }

  private List<IndexSpec> unbuilt(IndexComparison found) {
    return found.reliedOn().stream().filter(this::isBuilding).toList();
  }

  private boolean isBuilding(IndexSpec index) {
    try {
      return builds.isBuilding(index);
    } catch (MongoCommandException e) {
      if (MongoFailure.of(e) != MongoFailure.DENIED) {
        throw e;
      }
      log(
          Level.WARNING,
          "without the right to find, it is not known whether index " + index.name() + " is built");
      return false;
    }
  }

  private List<String> namesOf(List<IndexModel> models) {
    return models.stream().map(model -> indexes.specOf(model).name()).toList();
  }

  private static Duration until(Instant deadline) {
    Duration left = Duration.between(Instant.now(), deadline);
    return left.isNegative() ? Duration.ZERO : left;
  }

  private void log(Level level, String message) {
    LOG.log(level, "Collection " + collection.getNamespace() + ": " + message);
  }

  private void run(Runnable action) {
    try {
      action.run();
    } catch (MongoException e) {
      throw translate(e);
    }
  }

  private DataException translate(MongoException e) {
    if (e instanceof MongoExecutionTimeoutException) {
      return timedOut(
          "the server's own time limit stopped its set-up, so it was not ready",
          "Lift that limit. ",
          e);
    }
    ServerError error = ServerError.of(e);
    if (CONFLICTING.contains(error.code())) {
      return conflict("an index conflicts with an existing one: " + error.describe(), e);
    }
    if (error.code() == CANNOT_CREATE_INDEX) {
      return conflict(
          (error.mentions("shard key")
                  ? "it is sharded, so a unique index must start with the shard key. Name the shard key's property in @Unique(within), or do not shard this collection. MongoDB said: "
                  : "MongoDB cannot create an index as it is declared: ")
              + error.describe(),
          e);
    }
    return switch (MongoFailure.of(e)) {
      case DUPLICATE -> conflict("its rows hold duplicates that a new unique index forbids", e);
      case BAD_CREDENTIALS, DENIED ->
          failure(
              TableSetupException.Reason.DENIED,
              "MongoDB denied access to it. " + errors.translate(e, false).getMessage(),
              e);
      case OUTSIDE_STRICT_API, VIEW, TIME_SERIES ->
          conflict("MongoDB refused its set-up. " + errors.translate(e, false).getMessage(), e);
      default -> errors.translate(e, false);
    };
  }

  private TableSetupException conflict(String problem, @Nullable Throwable cause) {
    return failure(TableSetupException.Reason.CONFLICT, problem, cause);
  }

  private TableSetupException timedOut(String what, String advice, @Nullable Throwable cause) {
    return failure(
        TableSetupException.Reason.TIMED_OUT,
        "%s within %s. %sTo wait longer, raise the time-out of table set-up"
            .formatted(what, schema.context().getTableInitTimeout(), advice),
        cause);
  }

  private TableSetupException failure(
      TableSetupException.Reason reason, String problem, @Nullable Throwable cause) {
    return new TableSetupException(
        reason, collection.getNamespace().getCollectionName(), problem, cause);
  }
}
