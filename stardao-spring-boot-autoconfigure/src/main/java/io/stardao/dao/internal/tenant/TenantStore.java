package io.stardao.dao.internal.tenant;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.Results;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.read.Cursors;
import io.stardao.dao.internal.store.DeclaredIndex;
import io.stardao.dao.internal.store.Format;
import io.stardao.dao.internal.store.Guard;
import io.stardao.dao.internal.store.Match;
import io.stardao.dao.internal.store.Outcome;
import io.stardao.dao.internal.store.Owner;
import io.stardao.dao.internal.store.Participant;
import io.stardao.dao.internal.store.Upkeep;
import io.stardao.dao.internal.store.Write;
import io.stardao.exception.DataException;
import io.stardao.message.internal.MessageKey;
import io.stardao.model.internal.Property;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A store as the current tenant sees it: every other row is missing. Only an insert looks past
 * that, when it finds its key or a unique value taken.
 *
 * <p>Every {@code Dao} method reaches the table through this, and each method here finds the tenant
 * by itself, so a new one cannot forget the scope.
 */
public final class TenantStore<R, V> implements Store<R, V> {
  private final Schema schema;
  private final Store<R, V> store;
  private final Format<R, V> format;
  private final Property property;
  private final String field;

  private TenantStore(Schema schema, Store<R, V> store, Property property) {
    this.schema = schema;
    this.store = store;
    this.format = store.format();
    this.property = property;
    this.field = schema.model().nameOf(property);
  }

  /** Returns {@code store} itself if the model has no {@code @TenantId}. */
  public static <R, V> Store<R, V> around(Schema schema, Store<R, V> store) {
    Property tenant = schema.tenancy().property();
    return tenant == null ? store : new TenantStore<>(schema, store, tenant);
  }

  @Override
  public Format<R, V> format() {
    return format;
  }

  @Override
  public Participant<R, V> participant() {
    return store.participant();
  }

  @Override
  public Upkeep<R, V> upkeep() {
    schema.tenancy().requireUnscoped("The upkeep of a table");
    return store.upkeep();
  }

  @Override
  public @Nullable Duration timeLimit() {
    return store.timeLimit();
  }

  @Override
  public Table table() {
    Table table = store.table();
    return new Table() {
      @Override
      public void init() {
        table.init();
      }

      @Override
      public void verify() {
        table.verify();
      }

      @Override
      public void drop() {
        schema.tenancy().requireUnscoped("dropTable");
        table.drop();
      }
    };
  }

  @Override
  public @Nullable R find(List<V> key, @Nullable Set<String> fields, boolean latest) {
    Owner<V> owner = owner();
    if (owner == null || fields == null || fields.contains(field)) {
      return visible(owner, store.find(key, fields, latest));
    }
    Set<String> withTenant = new HashSet<>(fields);
    withTenant.add(field);
    R row = visible(owner, store.find(key, withTenant, latest));
    if (row == null) {
      return null;
    }
    Map<String, V> asked = new LinkedHashMap<>(format.fields(row));
    asked.remove(field);
    return format.rowOf(asked);
  }

  @Override
  public @Nullable R findDurable(List<V> key) {
    Owner<V> owner = owner();
    return visible(owner, store.findDurable(key));
  }

  @Override
  public @Nullable R confirm(List<V> key, @Nullable R seen) {
    Owner<V> owner = owner();
    return visible(owner, store.confirm(key, seen));
  }

  @Override
  public List<R> findAllLatest(List<List<V>> keys) {
    Owner<V> owner = owner();
    return store.findAllLatest(keys).stream().filter(row -> visible(owner, row) != null).toList();
  }

  @Override
  public List<R> findAll(List<List<V>> keys) {
    Owner<V> owner = owner();
    return store.findAll(keys).stream().filter(row -> visible(owner, row) != null).toList();
  }

  @Override
  public Results<R, String> page(@Nullable Owner<V> asked, @Nullable String cursor, int limit) {
    Owner<V> owner = ownerOr(asked);
    if (owner != null && isWholeKey()) {
      if (cursor != null) {
        throw Cursors.invalid(null);
      }
      return Results.of(scan(owner).toList());
    }
    DeclaredIndex index = schema.indexes().listing(property);
    return owner == null || index == null
        ? store.page(owner, cursor, limit)
        : lookup(Match.of(index, List.of(owner.value()))).page(cursor, limit);
  }

  /** A stream must miss no row, so it uses no index that may lag. */
  @Override
  public Stream<R> scan(@Nullable Owner<V> asked) {
    Owner<V> owner = ownerOr(asked);
    if (owner != null && isWholeKey()) {
      return Stream.ofNullable(visible(owner, store.find(List.of(owner.value()), null, false)));
    }
    DeclaredIndex index = schema.indexes().listing(property);
    return owner == null || index == null || index.kind() != DeclaredIndex.Kind.KEY
        ? store.scan(owner)
        : lookup(Match.of(index, List.of(owner.value()))).stream();
  }

  private boolean isWholeKey() {
    return schema.keys().properties().equals(List.of(property));
  }

  @Override
  public Matches<R> lookup(Match<V> match) {
    Owner<V> owner = owner();
    if (owner == null) {
      return store.lookup(match);
    }
    int named = match.index().matched().indexOf(property);
    if (named >= 0 && !owner.is(match.values().get(named))) {
      return new SingleMatch<>(() -> null, () -> 0);
    }
    if (match.index().kind() != DeclaredIndex.Kind.UNIQUE) {
      return store.lookup(match.ownedBy(owner));
    }
    // Who holds a unique value is the same for all tenants, and a transaction remembers it.
    return new SingleMatch<>(
        () -> visible(owner, store.lookup(match).first()),
        () -> store.lookup(match.ownedBy(owner)).deleteAll());
  }

  @Override
  public void insert(R row, boolean randomKey) {
    store.insert(checked(row), randomKey);
  }

  @Override
  public Map<Integer, DataException> insertAll(List<R> rows, boolean randomKeys) {
    Map<Integer, DataException> failures = new HashMap<>();
    List<Integer> sound = new ArrayList<>();
    for (int position = 0; position < rows.size(); position++) {
      try {
        checked(rows.get(position));
        sound.add(position);
      } catch (DataException refused) {
        failures.put(position, refused);
      }
    }
    if (!sound.isEmpty()) {
      store
          .insertAll(sound.stream().map(rows::get).toList(), randomKeys)
          .forEach((index, failure) -> failures.put(sound.get(index), failure));
    }
    return failures;
  }

  /** Across tenants too, a row keeps its tenant. There a row that has none can be given one. */
  @Override
  public void replace(R row, List<Guard<V>> guards) {
    V tenant = format.fields(checked(row)).get(field);
    store.replace(
        row, with(guards, Guard.of(Guard.Kind.EQUALS, List.of(field), tenant, owner() == null)));
  }

  @Override
  public Outcome<R> update(List<V> key, Write<V> write, Returning returning) {
    Owner<V> owner = owner();
    if (write.touches(field)) {
      throw schema.tenancy().refusal(MessageKey.NOT_UPDATABLE);
    }
    return visible(
        owner, store.update(key, write.guarded(scoped(write.guards(), owner)), returning));
  }

  @Override
  public void delete(List<V> key) {
    Owner<V> owner = owner();
    if (owner == null) {
      store.delete(key);
    } else {
      store.deleteIf(key, List.of(owner.guard()));
    }
  }

  @Override
  public @Nullable R deleteReturning(List<V> key, List<Guard<V>> guards) {
    return store.deleteReturning(key, scoped(guards, owner()));
  }

  @Override
  public Outcome<R> deleteIf(List<V> key, List<Guard<V>> guards) {
    Owner<V> owner = owner();
    return visible(owner, store.deleteIf(key, scoped(guards, owner)));
  }

  private @Nullable Owner<V> owner() {
    return schema.tenancy().owner(format);
  }

  /** Only a call across tenants can choose one. */
  private @Nullable Owner<V> ownerOr(@Nullable Owner<V> asked) {
    Owner<V> owner = owner();
    return owner != null ? owner : asked;
  }

  private @Nullable R visible(@Nullable Owner<V> owner, @Nullable R row) {
    return row == null || owner == null || owner.owns(format.fields(row)) ? row : null;
  }

  /** A refusal shows the row that did not meet the guards, which may be another tenant's. */
  private Outcome<R> visible(@Nullable Owner<V> owner, Outcome<R> outcome) {
    return outcome.kind() == Outcome.Kind.REFUSED
        ? Outcome.refused(visible(owner, outcome.row()))
        : outcome;
  }

  private List<Guard<V>> scoped(List<Guard<V>> guards, @Nullable Owner<V> owner) {
    return owner == null ? guards : with(guards, owner.guard());
  }

  private List<Guard<V>> with(List<Guard<V>> guards, Guard<V> tenant) {
    return Stream.concat(Stream.of(tenant), guards.stream()).toList();
  }

  /** Returns a new row, if it is the current tenant's and also loads as that tenant's. */
  private R checked(R row) {
    Owner<V> owner = owner();
    V stored = format.fields(row).get(field);
    if (stored == null) {
      throw schema.tenancy().refusal(MessageKey.REQUIRED);
    }
    Object tenant = requireNonNull(format.decode(schema.model().codecOf(property), stored));
    if (owner != null && !owner.is(stored)) {
      throw schema.tenancy().refusal(MessageKey.OTHER_TENANT);
    }
    if (!tenant.equals(property.get(format.load(row, schema.model())))) {
      throw schema.tenancy().refusal(MessageKey.TENANT_CHANGED_BY_MODEL);
    }
    return row;
  }
}
