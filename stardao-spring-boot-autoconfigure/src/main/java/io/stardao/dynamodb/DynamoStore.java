package io.stardao.dynamodb;

import io.stardao.dao.Results;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.store.DeclaredIndex;
import io.stardao.dao.internal.store.Guard;
import io.stardao.dao.internal.store.Match;
import io.stardao.dao.internal.store.Outcome;
import io.stardao.dao.internal.store.Owner;
import io.stardao.dao.internal.store.Write;
import io.stardao.exception.DataException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.UpdateItemRequest;

/**
 * A table as a {@link Store}. Each call asks for the table's name anew, since it may depend on the
 * tenant.
 */
final class DynamoStore implements Store<Map<String, AttributeValue>, AttributeValue> {
  private final Schema schema;
  private final DynamoDbClient client;
  private final TableSpec spec;
  private final ItemFormat format;
  private final IndexLayouts layouts;
  private final AtomicBoolean explainsRefusals = new AtomicBoolean();

  /** The tables whose claims have been looked at, by set-up or at first use. */
  private final Set<String> checked = ConcurrentHashMap.newKeySet();

  private final @Nullable Duration timeLimit;

  DynamoStore(Schema schema, DynamoDbClient client, TableSpec spec) {
    this.schema = schema;
    this.client = client;
    this.spec = spec;
    this.format =
        new ItemFormat(schema.keyNames(), new ItemLimits(schema, () -> spec.indexes().get().all()));
    this.layouts = new IndexLayouts(spec.indexes());
    this.timeLimit = timeLimitOf(client);
  }

  private static @Nullable Duration timeLimitOf(DynamoDbClient client) {
    try {
      return Optional.ofNullable(client.serviceClientConfiguration())
          .flatMap(settings -> settings.overrideConfiguration().apiCallTimeout())
          .orElse(null);
    } catch (UnsupportedOperationException notTheSdksOwn) {
      return null;
    }
  }

  @Override
  public @Nullable Duration timeLimit() {
    return timeLimit;
  }

  @Override
  public ClaimUpkeep upkeep() {
    RowTable table = rows();
    checked.add(table.name());
    return new ClaimUpkeep(table);
  }

  private RowTable withClaimsChecked(RowTable table) {
    if (!schema.indexes().unique().isEmpty()
        && !checked.contains(table.name())
        && checked.add(table.name())) {
      ClaimBackfill.warnIfNeverRun(new DynamoQueries(table, layouts, null));
    }
    return table;
  }

  RowTable rows() {
    return new RowTable(schema, client, spec.name().get(), format, explainsRefusals);
  }

  DynamoQueries queries(@Nullable Owner<AttributeValue> owner) {
    return new DynamoQueries(rows(), layouts, owner);
  }

  private RowWrites writes(RowTable table) {
    return schema.indexes().unique().isEmpty()
        ? new PlainWrites(table)
        : new ClaimingWrites(withClaimsChecked(table));
  }

  @Override
  public ItemFormat format() {
    return format;
  }

  @Override
  public Table table() {
    RowTable table = rows();
    checked.add(table.name());
    return new TableSetup(table, spec, layouts);
  }

  @Override
  public DynamoParticipant participant() {
    return new DynamoParticipant(withClaimsChecked(rows()));
  }

  @Override
  public @Nullable Map<String, AttributeValue> find(
      List<AttributeValue> key, @Nullable Set<String> fields, boolean latest) {
    return rows().find(key, fields, latest || schema.context().isConsistentReads());
  }

  @Override
  public List<Map<String, AttributeValue>> findAll(List<List<AttributeValue>> keys) {
    return rows().findAll(keys, schema.context().isConsistentReads());
  }

  @Override
  public List<Map<String, AttributeValue>> findAllLatest(List<List<AttributeValue>> keys) {
    return rows().findAll(keys, true);
  }

  @Override
  public Results<Map<String, AttributeValue>, String> page(
      @Nullable Owner<AttributeValue> owner, @Nullable String cursor, int limit) {
    return queries(owner).scan(request -> {}).page(cursor, limit);
  }

  @Override
  public Stream<Map<String, AttributeValue>> scan(@Nullable Owner<AttributeValue> owner) {
    return queries(owner).scan(request -> {}).stream();
  }

  @Override
  public Matches<Map<String, AttributeValue>> lookup(Match<AttributeValue> match) {
    RowTable table = rows();
    return match.index().kind() == DeclaredIndex.Kind.UNIQUE
        ? new ClaimLookup(withClaimsChecked(table), match)
        : new QueryLookup(new DynamoQueries(table, layouts, match.owner()), writes(table), match);
  }

  @Override
  public void insert(Map<String, AttributeValue> item, boolean randomKey) {
    writes(rows()).insert(item);
  }

  @Override
  public Map<Integer, DataException> insertAll(
      List<Map<String, AttributeValue>> items, boolean randomKeys) {
    return writes(rows()).insertAll(items, randomKeys);
  }

  @Override
  public void replace(Map<String, AttributeValue> item, List<Guard<AttributeValue>> guards) {
    writes(rows()).replace(item, RowCondition.of(guards));
  }

  @Override
  public Outcome<Map<String, AttributeValue>> update(
      List<AttributeValue> key, Write<AttributeValue> write, Returning returning) {
    format.limits().check(write);
    RowTable table = rows();
    return NullVersions.mending(table, key, () -> writes(table).update(key, write, returning));
  }

  Optional<Map<String, AttributeValue>> updateNative(
      List<AttributeValue> key,
      Consumer<UpdateItemRequest.Builder> customizer,
      Write<AttributeValue> stamps,
      @Nullable Owner<AttributeValue> owner) {
    NativeUpdate update =
        new NativeUpdate(
            rows(), owner, UpdateItemRequest.builder().applyMutation(customizer).build());
    return NullVersions.mending(update.table(), key, () -> update.apply(key, stamps));
  }

  @Override
  public void delete(List<AttributeValue> key) {
    writes(rows()).delete(key);
  }

  @Override
  public @Nullable Map<String, AttributeValue> deleteReturning(
      List<AttributeValue> key, List<Guard<AttributeValue>> guards) {
    return writes(rows()).deleteReturning(key, RowCondition.of(guards));
  }

  @Override
  public Outcome<Map<String, AttributeValue>> deleteIf(
      List<AttributeValue> key, List<Guard<AttributeValue>> guards) {
    return writes(rows()).deleteIf(key, RowCondition.of(guards));
  }
}
