package io.stardao.dynamodb;

import io.stardao.dao.Results;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.store.DeclaredIndex;
import io.stardao.dao.internal.store.Guard;
import io.stardao.dao.internal.store.Match;
import io.stardao.dao.internal.store.Owner;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.exception.TableSetupException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.QueryRequest;
import software.amazon.awssdk.services.dynamodb.model.Select;

/** A look-up by a query: of a global index, or of one partition of the table. */
final class QueryLookup implements Store.Matches<Map<String, AttributeValue>> {
  private final DynamoQueries queries;
  private final RowTable table;
  private final RowWrites writes;
  private final Match<AttributeValue> match;
  private final List<String> keyNames;
  private final Map<String, AttributeValue> partition = new LinkedHashMap<>();

  /** Null if there is none, or the partition is that tenant's alone. */
  private final @Nullable Owner<AttributeValue> owner;

  private final @Nullable KeyRange range;

  /** The service refuses to look for a key that it cannot hold. */
  private final boolean matchesNothing;

  QueryLookup(DynamoQueries queries, RowWrites writes, Match<AttributeValue> match) {
    this.queries = queries;
    this.table = queries.table();
    this.writes = writes;
    this.match = match;
    this.keyNames = GlobalIndexes.keyNamesOf(table.schema(), match.index());
    match
        .index()
        .matched()
        .forEach(
            part ->
                partition.put(
                    table.schema().model().nameOf(part), match.values().get(partition.size())));
    this.owner =
        match.owner() == null || partition.containsKey(match.owner().field())
            ? null
            : match.owner();
    this.range = KeyRange.of(table.schema(), match);
    this.matchesNothing =
        partition.entrySet().stream()
                .anyMatch(part -> !table.format().limits().canBeKey(part.getKey(), part.getValue()))
            || (range != null && range.holdsNothing());
    if (range != null && !matchesNothing) {
      range.check(table.format().limits());
    }
  }

  @Override
  public @Nullable Map<String, AttributeValue> first() {
    return rows(1).findFirst().orElse(null);
  }

  @Override
  public Stream<Map<String, AttributeValue>> stream() {
    return rows(null);
  }

  private Stream<Map<String, AttributeValue>> rows(@Nullable Integer cap) {
    return matchesNothing ? Stream.empty() : reader(query().limit(cap)).stream();
  }

  @Override
  public Results<Map<String, AttributeValue>, String> page(@Nullable String cursor, int limit) {
    RowReader reader = reader(query());
    Map<String, AttributeValue> position = reader.positionIn(cursor);
    // The bounds may have moved since the cursor was made, and the service refuses a start outside
    // them.
    int side =
        position == null || range == null
            ? 0
            : range.sideOf(position) * (match.descending() ? -1 : 1);
    return matchesNothing || side > 0
        ? Results.of(List.of(), null)
        : reader.pageAfter(side < 0 ? null : position, limit);
  }

  @Override
  public long count() {
    if (owner != null || !match.filters().isEmpty()) {
      return stream().count();
    }

    // Without a filter, each item that is read is one that matches.
    return replies(reader(query().select(Select.COUNT)), null)
        .mapToLong(ReadRequest.Reply::scanned)
        .sum();
  }

  @Override
  public long deleteAll() {
    RowCondition hasValues = RowCondition.of(match).pinning(partition, partition.keySet());
    String lastKey = keyNames.get(keyNames.size() - 1);
    RowCondition stillMatches =
        hasValues.and(
            range != null
                ? range::spell
                : names -> "attribute_exists(" + names.name(lastKey) + ")");
    AtomicLong deleted = new AtomicLong();
    try {
      replies(reader(query()), BatchReads.MAX_KEYS)
          .forEach(
              reply ->
                  Parallel.forEach(
                      reply.items(),
                      entry -> {
                        if (mayBelongTo(owner, entry)
                            && writes
                                .deleteIf(table.format().keyOf(entry), stillMatches)
                                .isApplied()) {
                          deleted.incrementAndGet();
                        }
                      }));
    } catch (DataUnavailableException | DataConflictException failure) {
      // These two say that nothing was written.
      throw deleted.get() > 0 ? new DataUnavailableException(true, failure) : failure;
    }
    return deleted.get();
  }

  /** A refused delete costs as much as one that succeeds. */
  private static boolean mayBelongTo(
      @Nullable Owner<AttributeValue> owner, Map<String, AttributeValue> entry) {
    return owner == null || !entry.containsKey(owner.field()) || owner.owns(entry);
  }

  private Stream<ReadRequest.Reply> replies(RowReader reader, @Nullable Integer ask) {
    return matchesNothing ? Stream.empty() : reader.replies(ask);
  }

  private QueryRequest.Builder query() {
    Expressions expressions = new Expressions();
    String condition =
        partition.entrySet().stream()
                .map(
                    part ->
                        expressions.name(part.getKey()) + "=" + expressions.value(part.getValue()))
                .collect(Collectors.joining(" AND "))
            + (range == null ? "" : " AND " + range.spell(expressions));
    String filter = expressions.filter(match.filters().stream().filter(this::canBeSent).toList());
    return queries
        .complete(
            request ->
                request
                    .indexName(indexName())
                    .filterExpression(filter)
                    .keyConditionExpression(condition)
                    .expressionAttributeNames(expressions.names())
                    .expressionAttributeValues(expressions.values())
                    .scanIndexForward(!match.descending()))
        .toBuilder();
  }

  private @Nullable String indexName() {
    return match.index().kind() == DeclaredIndex.Kind.KEY
        ? null
        : GlobalIndexes.nameOf(table.schema(), match.index());
  }

  /** The service refuses a filter on an attribute that the index does not project. */
  private boolean canBeSent(Guard<AttributeValue> filter) {
    IndexLayout layout = queries.layouts().of(table, indexName());
    return layout.holdsWholeItems() || layout.included().contains(filter.path().get(0));
  }

  private RowReader reader(QueryRequest.Builder query) {
    ReadRequest request = ReadRequest.unchecked(table.client(), query.build());
    RowReader reader =
        new RowReader(
            table, queries.layouts(), request.inOrder(match.cursorScope()), owner, match.filters());
    // Where no set-up has compared an adopted index, another sort key would go unnoticed.
    if (!reader.layout().keyNames().equals(keyNames)) {
      throw new TableSetupException(
          TableSetupException.Reason.CONFLICT,
          table.name(),
          "index "
              + request.index()
              + " has the key "
              + reader.layout().keyNames()
              + ", but @Indexed declares "
              + keyNames,
          null);
    }
    return reader;
  }
}
