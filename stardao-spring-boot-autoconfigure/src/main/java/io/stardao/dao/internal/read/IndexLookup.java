package io.stardao.dao.internal.read;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.Lookup;
import io.stardao.dao.Results;
import io.stardao.dao.internal.Engine;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.store.DeclaredIndex;
import io.stardao.dao.internal.store.Match;
import io.stardao.dao.internal.tenant.Tenancy;
import io.stardao.model.FieldRef;
import io.stardao.model.internal.Property;
import io.stardao.tenant.internal.TenantScope;
import io.stardao.transaction.internal.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plans a look-up for every store: which index answers it, and with which stored values.
 *
 * @param <M> the model
 */
public final class IndexLookup<M> implements Lookup<M> {
  private final Engine<?, ?> engine;
  private final Class<M> modelClass;
  private final TenantScope tenantScope;
  private final Question question;

  /** What the caller has said so far; {@code indexes} are those on the property. */
  private record Question(
      List<DeclaredIndex> indexes,
      Object value,
      @Nullable Object scope,
      @Nullable LookupBounds range,
      boolean descending) {}

  private IndexLookup(
      Engine<?, ?> engine, Class<M> modelClass, TenantScope tenantScope, Question question) {
    this.tenantScope = tenantScope;
    this.engine = engine;
    this.modelClass = modelClass;
    this.question = question;
  }

  public static <M> Lookup<M> of(
      Engine<?, ?> engine, Class<M> modelClass, FieldRef<?, ?> field, Object value) {
    Property property = engine.schema().propertyOf(field);
    List<DeclaredIndex> indexes =
        engine.schema().indexes().all().stream()
            .filter(index -> index.property().equals(property))
            .toList();
    if (indexes.isEmpty()) {
      throw new IllegalArgumentException(
          nameOf(property)
              + " has no index, and a look-up never scans. Mark it @Indexed or @Unique, or find a row by its key with load");
    }
    return new IndexLookup<>(
        engine,
        modelClass,
        engine.schema().tenancy().scope(),
        new Question(indexes, checked(property, value), null, null, false));
  }

  @Override
  public Lookup<M> descending() {
    return with(question.scope(), question.range(), true);
  }

  @Override
  public Lookup<M> between(@Nullable Object low, @Nullable Object high) {
    Property sortBy =
        index(index -> index.sortBy() != null)
            .map(DeclaredIndex::sortBy)
            .orElseThrow(() -> misused("has no sort property to bound. Give it @Indexed(sortBy)"));
    if (!engine.schema().indexes().isOrdered(sortBy)) {
      throw misused(
          "is sorted by '" + sortBy + "', whose stored form does not sort as its values do");
    }
    LookupBounds range =
        new LookupBounds(
            sortBy,
            low == null ? null : checked(sortBy, low),
            high == null ? null : checked(sortBy, high));
    return with(question.scope(), range, question.descending());
  }

  @Override
  public Lookup<M> within(Object value) {
    Property within =
        index(index -> index.within() != null)
            .map(DeclaredIndex::within)
            .orElseThrow(() -> misused("is not @Unique(within), so it has no scope"));
    return with(checked(within, value), question.range(), question.descending());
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

  /** Returns nothing where no row can match: a value cannot be stored, or the range is empty. */
  private <R, V> Optional<Store.Matches<R>> matches(Engine<R, V> typed) {
    DeclaredIndex index = chosenIndex();
    StoredForms<V> forms = new StoredForms<>(typed.schema(), typed.store().format());
    List<V> values = new ArrayList<>(2);
    for (Property property : index.matched()) {
      V stored = forms.of(property, values.isEmpty() ? question.value() : requireNonNull(scope()));
      if (stored == null) {
        return Optional.empty();
      }
      values.add(stored);
    }
    LookupBounds range = question.range();
    return (range == null
            ? Optional.of(new LookupBounds.Stored<V>(null, null))
            : range.stored(forms))
        .map(
            bounds ->
                new Match<>(
                    index, values, bounds.low(), bounds.high(), question.descending(), null))
        .map(typed.store()::lookup);
  }

  /** A value that is unique within the tenant needs no {@code within}, except across tenants. */
  private @Nullable Object scope() {
    Tenancy tenancy = engine.schema().tenancy();
    return question.scope() == null
            && question.range() == null
            && index(index -> index.within() != null && index.within().equals(tenancy.property()))
                .isPresent()
        ? tenancy.tenant()
        : question.scope();
  }

  /** A unique index is preferred, since it never lags. */
  private DeclaredIndex chosenIndex() {
    boolean scoped = scope() != null;
    boolean bounded = question.range() != null;
    return index(
            index -> scoped == (index.within() != null) && (!bounded || index.sortBy() != null))
        .orElseThrow(
            () ->
                misused(
                    scoped
                        ? "cannot be looked up with both within and between"
                        : "is unique only within '"
                            + question.indexes().get(0).within()
                            + "'. Give that value with within"));
  }

  private Optional<DeclaredIndex> index(Predicate<DeclaredIndex> wanted) {
    return question.indexes().stream().filter(wanted).findFirst();
  }

  private Lookup<M> with(@Nullable Object scope, @Nullable LookupBounds range, boolean descending) {
    return new IndexLookup<>(
        engine,
        modelClass,
        tenantScope,
        new Question(question.indexes(), question.value(), scope, range, descending));
  }

  private <T> T observe(String method, Supplier<T> call) {
    Schema schema = engine.schema();
    return schema.tenancy().resume(tenantScope, () -> schema.observe("lookup." + method, call));
  }

  private IllegalArgumentException misused(String problem) {
    return new IllegalArgumentException(
        nameOf(question.indexes().get(0).property()) + " " + problem);
  }

  private static Object checked(Property property, @Nullable Object value) {
    if (value == null || !property.valueClass().isInstance(value)) {
      throw new IllegalArgumentException(
          "%s is a %s, but the look-up was given %s"
              .formatted(
                  nameOf(property),
                  property.valueClass().getName(),
                  value == null ? "null" : "a " + value.getClass().getName()));
    }
    return value;
  }

  private static String nameOf(Property property) {
    return property.owner().getSimpleName() + "." + property;
  }
}
