package io.stardao.dynamodb;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Store;
import io.stardao.model.internal.Property;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Function;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.TableStatus;

/** Sets up, checks and drops all that a DAO keeps: its table, the time to live, and the claims. */
record TableSetup(RowTable table, TableSpec spec, IndexLayouts layouts) implements Store.Table {
  @Override
  public void init() {
    setUp(DynamoTable::init, TimeToLive::init, ClaimBackfill::run);
  }

  @Override
  public void verify() {
    setUp(DynamoTable::verify, TimeToLive::verify, ClaimBackfill::verify);
  }

  private void setUp(
      Function<DynamoTable, TableDescription> onTable,
      Consumer<TimeToLive> onTimeToLive,
      Consumer<ClaimBackfill> onClaims) {
    Schema schema = table.schema();
    SetupCalls calls = new SetupCalls(table.name(), timeout());
    TableDescription rows =
        onTable.apply(
            new DynamoTable(
                table.client(), TableDefinition.of(schema, table.name(), spec), timeout()));
    if (!spec.indexes().get().adopted().isEmpty()) {
      layouts.remember(table.name(), rows);
    }
    Property expiresAt = schema.indexes().expiresAt();
    if (expiresAt != null) {
      onTimeToLive.accept(new TimeToLive(table.client(), calls, schema.model().nameOf(expiresAt)));
    }
    if (hasClaims()) {
      TableDescription unused =
          onTable.apply(
              new DynamoTable(table.client(), new ClaimTable(table).definition(), timeout()));
      calls.translating(
          () -> {
            onClaims.accept(new ClaimBackfill(new DynamoQueries(table, layouts, null), rows));
            return true;
          });
    }
  }

  /**
   * The rows go first: claims without their rows do no harm, as rows without their claims would.
   */
  @Override
  public void drop() {
    drop(table.name(), found -> {});
    if (hasClaims()) {
      TableDefinition claims = new ClaimTable(table).definition();
      // A table that merely has this name is someone else's.
      drop(claims.name(), claims::requireSameKey);
    }
  }

  private void drop(String name, Consumer<TableDescription> check) {
    new SetupCalls(name, timeout())
        .until(
            () -> {
              TableDescription found = DynamoTable.describe(table.client(), name);
              if (found == null) {
                return "";
              }
              String refusal = "";
              if (found.tableStatus() != TableStatus.DELETING) {
                check.accept(found);
                refusal =
                    SetupCalls.refusalOf(
                        () -> table.client().deleteTable(request -> request.tableName(name)));
              }
              return refusal.isEmpty()
                  ? "it is being deleted"
                  : "DynamoDB still refuses to delete it, with " + refusal;
            });
  }

  private boolean hasClaims() {
    return !table.schema().indexes().unique().isEmpty();
  }

  private Duration timeout() {
    return table.schema().context().getTableInitTimeout();
  }
}
