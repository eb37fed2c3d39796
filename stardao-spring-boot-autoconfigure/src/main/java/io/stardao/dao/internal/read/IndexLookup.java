package io.stardao.dao.internal.read;

import io.stardao.dao.Lookup;
import io.stardao.dao.Results;
import io.stardao.dao.internal.Engine;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.store.Match;
import io.stardao.dao.internal.tenant.Tenancy;
import io.stardao.model.FieldRef;
import io.stardao.tenant.internal.TenantScope;
import io.stardao.transaction.internal.Transaction;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A look-up on any store, for the tenant of the call that made it.
 *
 * @param <M> the model
 */
public final class IndexLookup<M> implements Lookup<M> {
  private final Engine<?, ?> engine;
  private final Class<M> modelClass;
  private final TenantScope tenantScope;
  private final Question question;

  private IndexLookup(
      Engine<?, ?> engine, Class<M> modelClass, TenantScope tenantScope, Question question) {
    this.tenantScope = tenantScope;
    this.engine = engine;
    this.modelClass = modelClass;
    this.question = question;
  }

  public static <M> Lookup<M> of(
      Engine<?, ?> engine, Class<M> modelClass, FieldRef<?, ?> field, Object value) {
    Schema schema = engine.schema();
    Question question = Question.about(schema, schema.propertyOf(field), value);
    return new IndexLookup<>(engine, modelClass, schema.tenancy().scope(), question);
  }

  /**
   * Returns the stored form of a caller's look-up, or nothing if no row can match.
   *
   * @throws IllegalArgumentException if it is of another DAO, or of another than the current tenant
   */
  public static <R, V> Optional<Match<V>> matchOf(Lookup<?> lookup, Engine<R, V> engine) {
    Tenancy tenancy = engine.schema().tenancy();
    if (!(lookup instanceof IndexLookup<?> own) || !own.engine.equals(engine)) {
      throw new IllegalArgumentException("The look-up is not from this DAO's own lookup method");
    }
    if (!Objects.equals(tenancy.tenant(), tenancy.resume(own.tenantScope, tenancy::tenant))) {
      throw new IllegalArgumentException(
          "The look-up was made for another tenant. Make it in the same scope as this call");
    }
    return new LookupPlanner<>(engine.schema(), engine.store()).plan(own.question);
  }

  @Override
  public Lookup<M> descending() {
    return with(question.descend());
  }

  @Override
  public Lookup<M> between(@Nullable Object low, @Nullable Object high) {
    return with(question.between(low, high));
  }

  @Override
  public Lookup<M> within(Object value) {
    return with(question.within(value));
  }

  @Override
  public <V> Lookup<M> where(FieldRef<?, V> field, V value) {
    return with(question.and(Filter.equal(engine.schema().propertyOf(field), value)));
  }

  @Override
  public Lookup<M> whereAbsent(FieldRef<?, ?> field) {
    return with(question.and(Filter.absent(engine.schema().propertyOf(field))));
  }

  @Override
  public <E> Lookup<M> whereContains(FieldRef<?, ? extends Collection<E>> field, E element) {
    return with(question.and(Filter.contains(engine.schema().propertyOf(field), element)));
  }

  @Override
  public M load() {
    return observe("load", () -> engine.schema().found(first(engine), null));
  }

  @Override
  public Optional<M> loadOpt() {
    return observe("loadOpt", () -> first(engine));
  }

  @Override
  public Results<M, String> page(@Nullable String cursor, int limit) {
    return observe(
        "page", () -> page(engine, Cursors.orNull(cursor), engine.schema().checkedLimit(limit)));
  }

  @Override
  public Stream<M> stream() {
    return observe("stream", () -> stream(engine));
  }

  @Override
  public long count() {
    return observe("count", () -> matches(engine).map(Store.Matches::count).orElse(0L));
  }

  @Override
  public long deleteAll() {
    Transaction.refuse("deleteAll");
    return observe("deleteAll", () -> matches(engine).map(Store.Matches::deleteAll).orElse(0L));
  }

  private <R> Optional<M> first(Engine<R, ?> typed) {
    return matches(typed).map(Store.Matches::first).map(row -> model(typed, row));
  }

  private <R> Results<M, String> page(Engine<R, ?> typed, @Nullable String cursor, int limit) {
    return matches(typed)
        .map(rows -> rows.page(cursor, limit).<M>map(row -> model(typed, row)))
        .orElse(Results.of(List.of()));
  }

  private <R> Stream<M> stream(Engine<R, ?> typed) {
    return matches(typed)
        .map(Store.Matches::stream)
        .orElse(Stream.empty())
        .map(row -> model(typed, row));
  }

  private <R> M model(Engine<R, ?> typed, R row) {
    return modelClass.cast(typed.reads().model(row));
  }

  private <R, V> Optional<Store.Matches<R>> matches(Engine<R, V> typed) {
    return new LookupPlanner<>(typed.schema(), typed.store())
        .plan(question)
        .map(typed.store()::lookup);
  }

  private Lookup<M> with(Question other) {
    return new IndexLookup<>(engine, modelClass, tenantScope, other);
  }

  private <T> T observe(String method, Supplier<T> call) {
    Schema schema = engine.schema();
    return schema.tenancy().resume(tenantScope, () -> schema.observe("lookup." + method, call));
  }
}
