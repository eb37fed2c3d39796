package io.stardao.dao;

import io.stardao.dao.internal.DaoDeclarations;
import io.stardao.dao.internal.Engine;
import io.stardao.dao.internal.ExpectedContext;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Stamp;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.StoreKind;
import io.stardao.dao.internal.read.IndexLookup;
import io.stardao.dao.internal.write.ClientCreates;
import io.stardao.exception.DataValidationException;
import io.stardao.exception.InvalidModelException;
import io.stardao.model.FieldData;
import io.stardao.model.FieldRef;
import io.stardao.transaction.internal.Transaction;
import io.stardao.update.Create;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import io.stardao.update.internal.Messages;
import io.stardao.update.internal.access.UpdateAccess;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the DAOs of all stores share. Extend {@code AbstractMongoDao} or {@code AbstractDynamoDao},
 * not this class.
 *
 * <p>The shorter forms of {@code create}, {@code update}, {@code updateAndReturn}, {@code
 * updateAndLoad} and {@code delete} each call the longest of their own name. {@code createFrom}
 * calls {@code create}, and {@code createAllFrom} calls {@code createAll}; no other method calls
 * another. So a rule for every write belongs in the model or in a {@code ModelValidator}. No method
 * is final, so that a DAO works behind a class-based proxy.
 *
 * @param <M> the model
 * @param <P> its partial
 * @param <K> its key
 * @param <I> the type of a user's id
 */
public abstract class AbstractDao<M, P, K, I> implements Dao<M, P, K, I> {
  private final Class<M> modelClass;
  private final Class<P> partialClass;
  private final boolean hasOwnContext;
  private final Object lock = new Object();
  private final StoreKind store;
  private volatile @Nullable Schema schema;
  private volatile @Nullable Engine<?, ?> engine;

  /**
   * @deprecated Not API: this is for the library itself, and names an internal type.
   * @hidden
   */
  @Deprecated(since = "0.4.0")
  protected AbstractDao(
      StoreKind store, Class<M> modelClass, Class<P> partialClass, @Nullable DaoContext context) {
    this.modelClass = modelClass;
    this.partialClass = partialClass;
    this.hasOwnContext = context != null;
    this.store = store;
    try {
      this.schema = newSchema(context == null ? DaoContext.defaults() : context);
    } catch (InvalidModelException refusal) {
      // Otherwise it is tried again with the promised context, or at first use.
      if (hasOwnContext || !ExpectedContext.isPromised()) {
        throw refusal;
      }
    }
  }

  private Schema newSchema(DaoContext context) {
    Schema built = new Schema(store, modelClass, partialClass, context);
    DaoDeclarations.checkKeyType(getClass(), AbstractDao.class, built);
    return built;
  }

  private Schema schema() {
    Schema known = schema;
    return known != null ? known : newSchema(DaoContext.defaults());
  }

  /**
   * Opens the store at first use, when a subclass's own constructor has run.
   *
   * @deprecated Not API: this is for the library itself, and names an internal type.
   * @hidden
   */
  @Deprecated(since = "0.4.0")
  protected abstract Store<?, ?> openStore(Schema schema);

  /**
   * @deprecated Not API: this is for the library itself, and names an internal type.
   * @hidden
   */
  @Deprecated(since = "0.4.0")
  public Engine<?, ?> engine() {
    Engine<?, ?> known = engine;
    if (known != null) {
      return known;
    }
    synchronized (lock) {
      known = engine;
      if (known == null) {
        known =
            Engine.of(
                schema(),
                openStore(schema()),
                DaoDeclarations.overrides(getClass(), AbstractDao.class, "generateId")
                    ? this::generateId
                    : null,
                DaoDeclarations.overridesCreate(getClass(), AbstractDao.class));
        engine = known;
      }
      return known;
    }
  }

  /**
   * Gives the DAO its context, unless its constructor was given one. The starter calls this for
   * every DAO bean before first use.
   */
  public void setDefaultContext(DaoContext context) {
    if (!hasOwnContext) {
      synchronized (lock) {
        Schema known = schema;
        schema = known == null ? newSchema(context) : known.with(context);
        engine = null;
      }
    }
  }

  /**
   * Not API: adds the application's write listeners to the DAO's context, also to one of its own.
   *
   * @hidden
   */
  public void extendContext(Consumer<DaoContext.Builder> listeners) {
    synchronized (lock) {
      Schema known = schema();
      DaoContext.Builder builder = known.context().toBuilder();
      listeners.accept(builder);
      DaoContext extended = builder.build();
      if (!extended
          .getWriteListeners(modelClass)
          .equals(known.context().getWriteListeners(modelClass))) {
        schema = known.with(extended);
        engine = null;
      }
    }
  }

  /** Returns the context that the DAO runs in. */
  protected DaoContext getContext() {
    Schema known = schema;
    return known == null ? DaoContext.defaults() : known.context();
  }

  /**
   * Returns the key for a row that is created without one. By default that is a random {@code
   * UUID}, a {@code String} of one, a new {@code ObjectId}, or a random {@code Long} below
   * 2<sup>53</sup>.
   *
   * @throws DataValidationException for any other type of key, unless this is overridden
   */
  @SuppressWarnings("unchecked") // The constructor has checked K against the model.
  protected K generateId() {
    return (K) schema().keys().generate();
  }

  /** Returns the name that a native query must use for {@code field}, such as {@code _id}. */
  protected String storedName(FieldRef<P, ?> field) {
    return schema().model().nameOf(schema().propertyOf(field));
  }

  @Override
  public Class<M> getModelClass() {
    return modelClass;
  }

  @Override
  public Class<P> getPartialClass() {
    return partialClass;
  }

  @Override
  public FieldData getFieldData() {
    return FieldData.of(modelClass);
  }

  @Override
  public M load(K id) {
    return model(schema().observe("load", () -> schema().found(engine().reads().load(id), id)));
  }

  @Override
  public Optional<M> loadOpt(K id) {
    return schema().observe("loadOpt", () -> engine().reads().load(id)).map(this::model);
  }

  @Override
  public P load(K id, Iterable<String> fields) {
    return partialClass.cast(
        schema().observe("load", () -> schema().found(engine().reads().load(id, fields), id)));
  }

  @Override
  public Optional<P> loadOpt(K id, Iterable<String> fields) {
    return schema()
        .observe("loadOpt", () -> engine().reads().load(id, fields))
        .map(partialClass::cast);
  }

  @Override
  public Map<K, M> loadAll(Iterable<? extends K> ids) {
    return schema().observe("loadAll", () -> engine().reads().loadAll(ids, modelClass));
  }

  @Override
  public <V> Lookup<M> lookup(FieldRef<P, V> field, V value) {
    return IndexLookup.of(engine(), modelClass, field, value);
  }

  @Override
  public M create(P partial) {
    return create(partial, now(), auditor());
  }

  @Override
  public M create(P partial, Instant at) {
    return create(partial, at, auditor());
  }

  @Override
  public M create(P partial, @Nullable I by) {
    return create(partial, now(), by);
  }

  @Override
  public M create(P partial, Instant at, @Nullable I by) {
    return model(
        schema().observe("create", () -> engine().creates().create(partial, new Stamp(at, by))));
  }

  @Override
  public List<M> createAll(Iterable<? extends P> partials) {
    return schema()
        .observe("createAll", () -> engine().creates().createAll(partials, schema().currentStamp()))
        .stream()
        .map(this::model)
        .toList();
  }

  @Override
  public M createFrom(Create<P> create) {
    return schema().tenancy().during(() -> clientCreates().one(create, this::create));
  }

  @Override
  public M createFrom(Create<P> create, @Nullable I by) {
    return schema()
        .tenancy()
        .during(() -> clientCreates().one(create, partial -> create(partial, by)));
  }

  @Override
  public List<M> createAllFrom(Iterable<? extends Create<P>> creates) {
    return schema().tenancy().during(() -> clientCreates().all(creates, this::createAll));
  }

  @Override
  public void update(K id, Update<P> update) {
    update(id, update, now(), auditor());
  }

  @Override
  public void update(K id, Update<P> update, Instant at) {
    update(id, update, at, auditor());
  }

  @Override
  public void update(K id, Update<P> update, @Nullable I by) {
    update(id, update, now(), by);
  }

  @Override
  public void update(K id, Update<P> update, Instant at, @Nullable I by) {
    Stamp stamp = new Stamp(at, by);
    updating(
        "update",
        id,
        () -> {
          engine().updates().update(id, checked(update), stamp);
          return true;
        });
  }

  @Override
  public M updateAndReturn(K id, Update<P> update) {
    return updateAndReturn(id, update, now(), auditor());
  }

  @Override
  public M updateAndReturn(K id, Update<P> update, Instant at) {
    return updateAndReturn(id, update, at, auditor());
  }

  @Override
  public M updateAndReturn(K id, Update<P> update, @Nullable I by) {
    return updateAndReturn(id, update, now(), by);
  }

  @Override
  public M updateAndReturn(K id, Update<P> update, Instant at, @Nullable I by) {
    return updateReturning(
        "updateAndReturn", Store.Returning.BEFORE, id, update, new Stamp(at, by));
  }

  @Override
  public M updateAndLoad(K id, Update<P> update) {
    return updateAndLoad(id, update, now(), auditor());
  }

  @Override
  public M updateAndLoad(K id, Update<P> update, Instant at) {
    return updateAndLoad(id, update, at, auditor());
  }

  @Override
  public M updateAndLoad(K id, Update<P> update, @Nullable I by) {
    return updateAndLoad(id, update, now(), by);
  }

  @Override
  public M updateAndLoad(K id, Update<P> update, Instant at, @Nullable I by) {
    return updateReturning("updateAndLoad", Store.Returning.AFTER, id, update, new Stamp(at, by));
  }

  @Override
  public M modify(K id, Function<? super M, Update<P>> change) {
    return model(
        updating(
            "modify",
            id,
            () -> engine().updates().modify(id, row -> checked(change.apply(model(row))))));
  }

  @Override
  public long updateAll(Lookup<M> rows, Update<P> update) {
    Transaction.refuse("updateAll");
    return schema().observe("updateAll", () -> engine().updateAll(rows, checked(update)));
  }

  @Override
  public M updateOrCreate(K id, Update<P> update, P initial) {
    return model(
        updating(
            "updateOrCreate",
            id,
            () ->
                engine()
                    .upserts()
                    .updateOrCreate(id, checked(update), initial, schema().currentStamp())));
  }

  @Override
  public Update<P> updateOf(P partial) {
    return updateOf(partial, List.of());
  }

  @Override
  public Update<P> updateOf(P partial, Iterable<String> removeFields) {
    return Update.of(partial, schema().settableIn(partial), removeFields);
  }

  @Override
  public void delete(K id) {
    delete(id, ExpectedVersion.none());
  }

  @Override
  public void delete(K id, long expectedVersion) {
    delete(id, ExpectedVersion.of(expectedVersion));
  }

  @Override
  public void delete(K id, ExpectedVersion expectedVersion) {
    schema().run("delete", () -> engine().updates().delete(id, expectedVersion));
  }

  @Override
  public Optional<M> deleteReturningRow(K id) {
    return schema()
        .observe("deleteReturningRow", () -> engine().deleteReturning(id))
        .map(this::model);
  }

  @Override
  public Results<M, String> list(@Nullable String cursor, int limit) {
    return schema().observe("list", () -> engine().reads().list(cursor, limit)).map(this::model);
  }

  @Override
  public Iterable<M> iterateAll() {
    return schema().iterable("iterateAll", () -> engine().reads().stream().map(this::model));
  }

  @Override
  public Stream<M> streamAll() {
    return schema().observe("streamAll", () -> engine().reads().stream()).map(this::model);
  }

  @Override
  public void initTable() {
    schema().runOnTable("initTable", () -> engine().store().table().init());
  }

  @Override
  public void verifyTable() {
    schema().runOnTable("verifyTable", () -> engine().store().table().verify());
  }

  @Override
  public void dropTable() {
    schema().runOnTable("dropTable", () -> engine().store().table().drop());
  }

  @Override
  public void dropAndInitTable() {
    dropTable();
    initTable();
  }

  private M updateReturning(
      String operation, Store.Returning returning, K id, Update<P> update, Stamp stamp) {
    return model(
        updating(
            operation,
            id,
            () -> engine().updates().updateReturning(returning, id, checked(update), stamp)));
  }

  private Object updating(String operation, K id, Supplier<Object> update) {
    return schema().observe(operation, () -> engine().updating(id, update));
  }

  /** Whatever framework read the update, a forgotten check opens nothing. */
  private Update<P> checked(@Nullable Update<P> update) {
    if (update == null) {
      throw Messages.noBody();
    }
    if (UpdateAccess.changesOf(update).isFromJson()) {
      schema().context().getValidator().validateUpdate(update, this);
    }
    return update;
  }

  private ClientCreates<P> clientCreates() {
    return new ClientCreates<>(this, schema(), engine().creates());
  }

  private M model(Object row) {
    return modelClass.cast(row);
  }

  private Instant now() {
    return schema().context().getClock().instant();
  }

  @SuppressWarnings("unchecked") // Checked against the stamp's property before it is written.
  private @Nullable I auditor() {
    return (I) schema().currentAuditor();
  }
}
