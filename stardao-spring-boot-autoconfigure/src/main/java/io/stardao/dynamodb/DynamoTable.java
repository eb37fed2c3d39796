package io.stardao.dynamodb;

import io.stardao.dao.internal.Backoff;
import io.stardao.exception.TableSetupException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.IndexStatus;
import software.amazon.awssdk.services.dynamodb.model.ResourceNotFoundException;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.TableStatus;

/**
 * Sets up and checks one table with its indexes. Each step looks at the table anew, so several
 * instances can take turns.
 */
final class DynamoTable {
  /** The default quota. Waiting does not help a table that has reached it. */
  private static final int MAX_INDEXES = 20;

  private static final Duration BACKGROUND_POLL = Duration.ofSeconds(20);

  /**
   * What one look found.
   *
   * @param usable the table if rows can be read and written, and at most an index's build is
   *     awaited
   * @param waiting what is not ready, or nothing
   */
  private record Look(@Nullable TableDescription usable, String waiting) {}

  private final DynamoDbClient client;
  private final TableDefinition definition;
  private final SetupCalls calls;
  private final Duration backgroundPoll;
  private final SetupLog log = new SetupLog();

  /** The service may not list a new index at once. */
  private final Set<String> requested = new HashSet<>();

  DynamoTable(DynamoDbClient client, TableDefinition definition, Duration timeout) {
    this(client, definition, timeout, BACKGROUND_POLL);
  }

  DynamoTable(
      DynamoDbClient client,
      TableDefinition definition,
      Duration timeout,
      Duration backgroundPoll) {
    this.client = client;
    this.definition = definition;
    this.calls = new SetupCalls(definition.name(), timeout);
    this.backgroundPoll = backgroundPoll;
  }

  TableDescription init() {
    TableDescription table =
        await(
            () -> {
              TableDescription found = describe(client, definition.name());
              return found == null ? create() : complete(found);
            });
    if (hasUnrequested(table)) {
      Thread adder = new Thread(this::addRemainingIndexes, "stardao-indexes-" + definition.name());
      adder.setDaemon(true);
      adder.start();
    }
    return table;
  }

  TableDescription verify() {
    return await(
        () -> {
          TableDescription table = describe(client, definition.name());
          List<String> missing = table == null ? List.of() : namesOf(definition.missingFrom(table));
          if (table == null || !missing.isEmpty()) {
            throw calls.failure(
                TableSetupException.Reason.MISSING,
                table == null ? "it does not exist" : "it lacks the indexes " + missing,
                null);
          }
          return progressOf(table, List.of());
        });
  }

  /**
   * The service takes minutes for even a small index, so that alone must not keep an application
   * from starting.
   */
  private TableDescription await(Supplier<Look> look) {
    Look last = calls.poll(look, found -> found.waiting().isEmpty());
    if (last.usable() == null) {
      throw calls.timedOut(last.waiting());
    }
    if (!last.waiting().isEmpty()) {
      SetupLog.warn(
          "Going on with the table "
              + definition.name()
              + " although "
              + last.waiting()
              + ". A query of such an index is a 503 until it is ready");
    }
    return last.usable();
  }

  private Look create() {
    log.once("Creating", subject());
    String refusal = SetupCalls.refusalOf(() -> client.createTable(definition.create()));
    if (refusal.startsWith("LimitExceeded") && definition.indexes().all().size() > MAX_INDEXES) {
      throw calls.failure(
          TableSetupException.Reason.CONFLICT,
          "DynamoDB refuses its "
              + definition.indexes().all().size()
              + " global indexes, with "
              + refusal
              + ". Declare fewer, or have the quota raised",
          null);
    }
    if (refusal.isEmpty()) {
      definition.indexes().all().forEach(index -> log.once("Creating", subject(index.indexName())));
    }
    return new Look(
        null,
        refusal.isEmpty()
            ? "it is being created"
            : "DynamoDB still refuses to create it, with " + refusal);
  }

  private Look complete(TableDescription table) {
    if (table.tableStatus() == TableStatus.DELETING) {
      log.once("Waiting for the deletion of", "the former table " + definition.name());
      return new Look(null, "it is being deleted");
    }
    List<GlobalSecondaryIndex> missing = definition.missingFrom(table);
    // The service builds one index at a time.
    boolean idle =
        table.tableStatus() == TableStatus.ACTIVE
            && table.globalSecondaryIndexes().stream()
                .allMatch(index -> index.indexStatus() == IndexStatus.ACTIVE);
    if (!missing.isEmpty() && idle && !requested.contains(missing.get(0).indexName())) {
      GlobalSecondaryIndex index = missing.get(0);
      log.once("Creating", subject(index.indexName()));
      String refusal = SetupCalls.refusalOf(() -> client.updateTable(definition.add(index, table)));
      if (refusal.startsWith("LimitExceeded")
          && table.globalSecondaryIndexes().size() >= MAX_INDEXES) {
        throw calls.failure(
            TableSetupException.Reason.CONFLICT,
            "it has "
                + table.globalSecondaryIndexes().size()
                + " global indexes, and DynamoDB refuses to add "
                + index.indexName()
                + ", with "
                + refusal
                + ". Delete an index, or have the quota raised",
            null);
      }
      if (!refusal.isEmpty()) {
        return new Look(
            null,
            "DynamoDB still refuses to add the index " + index.indexName() + ", with " + refusal);
      }
      requested.add(index.indexName());
      if (TableDefinition.isProvisioned(table) && index.provisionedThroughput() == null) {
        SetupLog.warn(
            "No capacity is declared for "
                + subject(index.indexName())
                + ", so it got what the table has now. If that is too little, it throttles the table's writes: set its capacity or auto scaling");
      }
    }
    return progressOf(table, namesOf(missing));
  }

  private Look progressOf(TableDescription table, List<String> missing) {
    if (table.tableStatus() != TableStatus.ACTIVE && table.tableStatus() != TableStatus.UPDATING) {
      log.once("Waiting for", subject());
      return new Look(null, "its status is " + table.tableStatusAsString());
    }
    List<String> building = definition.buildingIn(table);
    building.forEach(index -> log.once("Waiting for", subject(index)));
    StringJoiner waiting = new StringJoiner(" and ");
    if (!building.isEmpty()) {
      waiting.add("the indexes " + building + " are still being built");
    }
    if (!missing.isEmpty()) {
      waiting.add("the indexes " + missing + " are not added yet");
    }
    return new Look(table, waiting.toString());
  }

  private boolean hasUnrequested(TableDescription table) {
    return !requested.containsAll(namesOf(definition.missingFrom(table)));
  }

  /**
   * Asks for each index that is still missing when its turn comes. It ends with the table or the
   * client.
   */
  private void addRemainingIndexes() {
    try {
      TableDescription table;
      do {
        Backoff.sleep(backgroundPoll.toMillis());
        table = describe(client, definition.name());
        if (table == null || table.tableStatus() == TableStatus.DELETING) {
          return;
        }
        Look look = complete(table);
        if (look.usable() == null) {
          log.once("Still trying:", look.waiting());
        }
      } while (hasUnrequested(table));
    } catch (RuntimeException e) {
      SetupLog.warn(
          "Stopped adding indexes to the table "
              + definition.name()
              + "; the next initTable() goes on. The cause: "
              + e);
    }
  }

  private String subject() {
    return "the table " + definition.name();
  }

  private String subject(String index) {
    return "the index " + index + " of " + definition.name();
  }

  private static List<String> namesOf(List<GlobalSecondaryIndex> indexes) {
    return indexes.stream().map(GlobalSecondaryIndex::indexName).toList();
  }

  static @Nullable TableDescription describe(DynamoDbClient client, String table) {
    try {
      return client.describeTable(request -> request.tableName(table)).table();
    } catch (ResourceNotFoundException absent) {
      return null;
    }
  }
}
