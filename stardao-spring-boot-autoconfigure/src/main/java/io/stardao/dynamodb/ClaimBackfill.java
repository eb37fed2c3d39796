package io.stardao.dynamodb;

import static java.util.Objects.requireNonNullElse;

import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataException;
import io.stardao.exception.TableSetupException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/**
 * Claims the values of the rows that were there before their {@code @Unique}, and records in the
 * table of claims that this is done.
 */
final class ClaimBackfill {
  /** No claim has this key, since each ends in a digest. */
  private static final String RECORD = "#backfill";

  private static final String FINISHED = "finished";

  /** Tells the table from one of the same name that was restored or made anew. */
  private static final String TABLE_CREATED_AT = "tableCreatedAt";

  private static final int MAX_REPORTED = 20;

  private record Needed(Claim claim, List<AttributeValue> row) {}

  private final DynamoQueries queries;
  private final RowTable table;
  private final ClaimTable claims;
  private final List<AttributeValue> labels;
  private final AttributeValue createdAt;

  /** Each replica of a global table has a creation time of its own, so there it says nothing. */
  private final boolean isGlobal;

  ClaimBackfill(DynamoQueries queries, TableDescription description) {
    this.queries = queries;
    this.isGlobal = !description.replicas().isEmpty();
    this.table = queries.table();
    this.claims = new ClaimTable(table);
    this.labels =
        table.schema().indexes().unique().stream()
            .map(index -> Claim.labelOf(table.schema(), index))
            .sorted()
            .map(AttributeValues::string)
            .toList();
    this.createdAt =
        AttributeValues.number(
            Long.toString(
                requireNonNullElse(description.creationDateTime(), Instant.EPOCH).toEpochMilli()));
  }

  void run() {
    List<AttributeValue> finished = finished();
    if (!finished.containsAll(labels)) {
      SetupLog.info("Claiming the unique values of the rows in " + table.name());
      Set<String> duplicates = new ConcurrentSkipListSet<>();
      // Two transactions on one row would cancel each other, so a row's claims go one by one.
      unclaimed()
          .forEach(
              batch ->
                  Parallel.forEach(
                      List.copyOf(
                          batch.stream().collect(Collectors.groupingBy(Needed::row)).values()),
                      ofRow -> ofRow.forEach(needed -> claim(needed, duplicates))));
      if (!duplicates.isEmpty()) {
        throw new TableSetupException(
            TableSetupException.Reason.CONFLICT,
            table.name(),
            "rows share a value that must be unique: "
                + duplicates.stream().limit(MAX_REPORTED).collect(Collectors.joining("; "))
                + (duplicates.size() > MAX_REPORTED
                    ? "; and " + (duplicates.size() - MAX_REPORTED) + " more"
                    : "")
                + ". Change or delete one of each pair, and call initTable() again",
            null);
      }
    }
    // A property that has lost its @Unique is struck off, since its claims will fall behind.
    if (!finished.equals(labels)) {
      Map<String, AttributeValue> item = new HashMap<>(ClaimTable.keyMap(RECORD));
      item.put(FINISHED, AttributeValues.list(labels));
      item.put(TABLE_CREATED_AT, createdAt);
      new Attempts()
          .write(
              true,
              once ->
                  table
                      .client()
                      .putItem(
                          request ->
                              request
                                  .tableName(claims.name())
                                  .item(item)
                                  .overrideConfiguration(once)));
    }
  }

  /** Writes nothing, so where the tables were made by other means it has to look at the rows. */
  void verify() {
    if (finished().containsAll(labels)) {
      return;
    }
    SetupLog.warn(
        "Reading all of "
            + table.name()
            + " to check that its unique values are claimed. Call initTable() once, and later starts will not");
    // A row that changes while it is looked at seems unclaimed, so each suspect gets a second look.
    Optional<Needed> lacking =
        unclaimed().flatMap(List::stream).filter(this::isStillUnclaimed).findFirst();
    if (lacking.isPresent()) {
      throw new TableSetupException(
          TableSetupException.Reason.MISSING,
          table.name(),
          "the unique '"
              + lacking.get().claim().index().property()
              + "' of row "
              + describe(lacking.get().row())
              + " is not claimed: call initTable()",
          null);
    }
  }

  /**
   * Logs an error if a DAO whose tables were never set up or checked meets values without claims.
   */
  static void warnIfNeverRun(DynamoQueries queries) {
    RowTable table = queries.table();
    ClaimBackfill backfill = new ClaimBackfill(queries, TableDescription.builder().build());
    String remedy =
        "Call initTable() or RowRepair.repair() once, or start one instance with spring.stardao.tables.init=create";
    try {
      if (!backfill
          .claims
          .item(RECORD)
          .getOrDefault(FINISHED, AttributeValues.NULL)
          .l()
          .containsAll(backfill.labels)) {
        backfill
            .unclaimed()
            .limit(1)
            .flatMap(List::stream)
            .filter(backfill::isStillUnclaimed)
            .findFirst()
            .ifPresent(
                needed ->
                    SetupLog.error(
                        "Rows of "
                            + table.name()
                            + " were stored before '"
                            + needed.claim().index().property()
                            + "' was @Unique. Their values are not claimed, so a look-up misses them and a duplicate is accepted. "
                            + remedy));
      }
    } catch (DataException unreadable) {
      SetupLog.warn(
          "Could not check that the unique values in "
              + table.name()
              + " are claimed: "
              + unreadable.getMessage()
              + ". "
              + remedy);
    }
  }

  private boolean isStillUnclaimed(Needed needed) {
    Map<String, AttributeValue> row = table.latest(needed.row());
    return row != null
        && Claim.heldBy(table.schema(), row).contains(needed.claim())
        && !needed.row().equals(claims.ownerOf(needed.claim()));
  }

  private List<AttributeValue> finished() {
    Map<String, AttributeValue> item = claims.item(RECORD);
    return isGlobal || createdAt.equals(item.get(TABLE_CREATED_AT))
        ? item.getOrDefault(FINISHED, AttributeValues.NULL).l()
        : List.of();
  }

  /**
   * Returns the claims that rows need and do not own, a batch at a time. A second run thus writes
   * only what is left.
   */
  private Stream<List<Needed>> unclaimed() {
    return queries
        .scan(request -> request.consistentRead(true))
        .replies(BatchReads.MAX_KEYS)
        .map(
            reply -> {
              List<Needed> all =
                  reply.items().stream()
                      .flatMap(
                          row ->
                              Claim.heldBy(table.schema(), row).stream()
                                  .map(claim -> new Needed(claim, table.format().keyOf(row))))
                      .toList();
              Map<String, List<AttributeValue>> owners =
                  claims.ownersOf(all.stream().map(Needed::claim).toList());
              return all.stream()
                  .filter(needed -> !needed.row().equals(owners.get(needed.claim().key())))
                  .toList();
            });
  }

  private void claim(Needed needed, Set<String> duplicates) {
    try {
      new ClaimingWrites(table).claimStored(needed.row(), needed.claim().index()::equals);
    } catch (DataConflictException taken) {
      List<AttributeValue> owner =
          taken.getFields().isEmpty() ? null : claims.ownerOf(needed.claim());
      if (owner == null) {
        throw taken;
      }
      duplicates.add(
          "'"
              + needed.claim().index().property()
              + "' in "
              + describe(owner)
              + " and "
              + describe(needed.row()));
    }
  }

  private String describe(List<AttributeValue> key) {
    return DynamoErrors.oneLine(table.format().describeId(table.format().keyMap(key)));
  }
}
