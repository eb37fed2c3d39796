package io.stardao.dynamodb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stardao.dao.Dao;
import io.stardao.dao.DaoContext;
import io.stardao.dao.internal.Engine;
import io.stardao.exception.DataException;
import io.stardao.exception.InvalidModelException;
import io.stardao.exception.TableSetupException;
import io.stardao.jackson.JsonHelper;
import io.stardao.testing.FaultProxy;
import io.stardao.testing.Org;
import io.stardao.testing.PartialOrg;
import io.stardao.testing.ProxiedDynamo;
import io.stardao.testing.TestDynamo;
import io.stardao.testing.Wire;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;
import software.amazon.awssdk.services.dynamodb.model.KeyType;
import tools.jackson.databind.JsonNode;

class DynamoTableTest {
  @AutoClose private static final ProxiedDynamo DYNAMO = new ProxiedDynamo();

  private static final GlobalSecondaryIndex BY_SLUG = index("bySlug", "slug");
  private static final GlobalSecondaryIndex BY_CREATION = index("byCreation", "createdAt");

  private static final DaoContext HASTY =
      DaoContext.builder().tableInitTimeout(Duration.ofMillis(20)).build();

  private final FaultProxy proxy = DYNAMO.proxy();
  private final String table = TestDynamo.newTableName();

  @BeforeEach
  void forgetEarlierRequests() {
    proxy.reset();
  }

  private static GlobalSecondaryIndex index(String name, String key) {
    return GlobalSecondaryIndex.builder()
        .indexName(name)
        .keySchema(KeySchemaElement.builder().attributeName(key).keyType(KeyType.HASH).build())
        .build();
  }

  private AbstractDynamoDao<Org, PartialOrg, Long, String> dao(
      DaoContext context, GlobalSecondaryIndex... indexes) {
    return new AbstractDynamoDao<>(Org.class, PartialOrg.class, DYNAMO.client(), table, context) {
      @Override
      public List<GlobalSecondaryIndex> getGlobalSecondaryIndexes() {
        return List.of(indexes);
      }
    };
  }

  private AbstractDynamoDao<Org, PartialOrg, Long, String> dao(GlobalSecondaryIndex... indexes) {
    return dao(DaoContext.defaults(), indexes);
  }

  /**
   * dynalite cannot add an index, so the service's descriptions are scripted, with the members that
   * it adds to a definition. Each index is "name key status", where a "+" after the status says
   * that it is backfilling.
   */
  private static String described(String billing, String... indexes) {
    String all =
        Arrays.stream(indexes)
            .map(
                index ->
                    "{IndexName:'%s', KeySchema:[{AttributeName:'%s', KeyType:'HASH'}], IndexStatus:'%s', Projection:{ProjectionType:'ALL'}, IndexArn:'arn', ItemCount:3000, IndexSizeBytes:1, ProvisionedThroughput:{NumberOfDecreasesToday:0, ReadCapacityUnits:0, WriteCapacityUnits:0}, WarmThroughput:{ReadUnitsPerSecond:12000, WriteUnitsPerSecond:4000, Status:'ACTIVE'}}"
                        .formatted((Object[]) index.split(" "))
                        .replace("+'", "', Backfilling:true"))
            .collect(Collectors.joining(","));
    return JsonHelper.object(
            "{Table:{TableStatus:'ACTIVE', KeySchema:[{AttributeName:'id', KeyType:'HASH'}], "
                + billing
                + ", GlobalSecondaryIndexes:["
                + all
                + "], AttributeDefinitions:[{AttributeName:'id', AttributeType:'N'}, {AttributeName:'slug', AttributeType:'S'}, {AttributeName:'createdAt', AttributeType:'N'}]}}",
            JsonNode.class)
        .toString();
  }

  private static String onDemand(String... indexes) {
    return described(
        "BillingModeSummary:{BillingMode:'PAY_PER_REQUEST'}, ProvisionedThroughput:{NumberOfDecreasesToday:0, ReadCapacityUnits:0, WriteCapacityUnits:0}",
        indexes);
  }

  private void always(String operation, String reply) {
    proxy.answer(operation, Collections.nCopies(20, reply).toArray(String[]::new));
  }

  private static TableSetupException failureOf(Runnable call) {
    return assertThatExceptionOfType(TableSetupException.class).isThrownBy(call::run).actual();
  }

  private static List<JsonNode> sent(String operation) {
    return DYNAMO.sent(operation);
  }

  @Test
  void createsAnOnDemandTableWithKeysDerivedFromTheModel() {
    dao(DaoContext.builder().tablePrefix("dev-").tableSuffix(".v1").build(), BY_CREATION)
        .initTable();

    assertThat(sent("CreateTable"))
        .containsExactly(
            JsonHelper.object(
                "{TableName:'dev-"
                    + table
                    + ".v1', BillingMode:'PAY_PER_REQUEST', KeySchema:[{AttributeName:'id', KeyType:'HASH'}],"
                    + "AttributeDefinitions:[{AttributeName:'id', AttributeType:'N'}, {AttributeName:'createdAt', AttributeType:'N'}],"
                    + "GlobalSecondaryIndexes:[{IndexName:'byCreation', KeySchema:[{AttributeName:'createdAt', KeyType:'HASH'}], Projection:{ProjectionType:'ALL'}}]}",
                JsonNode.class));
  }

  @Test
  void addsMissingIndexesOneAtATimeAndWaitsForEach() {
    proxy.answer(
        "DescribeTable",
        onDemand(),
        onDemand(),
        onDemand("bySlug slug CREATING"),
        onDemand("bySlug slug ACTIVE"),
        onDemand("bySlug slug ACTIVE", "byCreation createdAt CREATING"),
        onDemand("bySlug slug ACTIVE", "byCreation createdAt ACTIVE"));
    proxy.answer("UpdateTable", "{}", "{}");

    assertThat(TestDynamo.logOf(dao(BY_SLUG, BY_CREATION)::initTable))
        .containsExactly(
            "INFO Creating the index bySlug of " + table,
            "INFO Creating the index byCreation of " + table);

    List<FaultProxy.Request> requests = proxy.takeRequests();
    assertThat(requests)
        .extracting(FaultProxy.Request::operation)
        .containsExactly(
            "DescribeTable",
            "UpdateTable",
            "DescribeTable",
            "DescribeTable",
            "DescribeTable",
            "UpdateTable",
            "DescribeTable",
            "DescribeTable");
    assertThat(requests.get(1).json())
        .isEqualTo(
            JsonHelper.object(
                "{TableName:'"
                    + table
                    + "', AttributeDefinitions:[{AttributeName:'id', AttributeType:'N'}, {AttributeName:'slug', AttributeType:'S'}, {AttributeName:'createdAt', AttributeType:'N'}],"
                    + "GlobalSecondaryIndexUpdates:[{Create:{IndexName:'bySlug', KeySchema:[{AttributeName:'slug', KeyType:'HASH'}], Projection:{ProjectionType:'ALL'}}}]}",
                JsonNode.class));
  }

  @Test
  void anIndexThatAnotherInstanceIsAddingIsWaitedFor() {
    proxy.answer(
        "DescribeTable",
        onDemand(),
        onDemand("bySlug slug CREATING"),
        onDemand("bySlug slug ACTIVE"));
    proxy.answer(
        "UpdateTable",
        Wire.dynamoError(
            "ValidationException", "Attempting to create an index which already exists"));

    dao(BY_SLUG).initTable();

    assertThat(proxy.takeOperations())
        .containsExactly("DescribeTable", "UpdateTable", "DescribeTable", "DescribeTable");
  }

  @Test
  void anIndexOfAProvisionedTableGetsTheTablesThroughput() {
    proxy.answer(
        "DescribeTable",
        described("ProvisionedThroughput:{ReadCapacityUnits:3, WriteCapacityUnits:2}"),
        onDemand("bySlug slug ACTIVE"));
    proxy.answer("UpdateTable", "{}");

    assertThat(TestDynamo.logOf(dao(BY_SLUG)::initTable))
        .anyMatch(line -> line.startsWith("WARNING No capacity is declared for the index bySlug"));

    assertThat(
            sent("UpdateTable")
                .get(0)
                .at("/GlobalSecondaryIndexUpdates/0/Create/ProvisionedThroughput")
                .toString())
        .isEqualTo("{\"ReadCapacityUnits\":3,\"WriteCapacityUnits\":2}");
  }

  @Test
  void theDeclaredCapacityOfANewIndexIsSent() {
    proxy.answer(
        "DescribeTable",
        described("ProvisionedThroughput:{ReadCapacityUnits:3, WriteCapacityUnits:2}"),
        onDemand("bySlug slug ACTIVE"));
    proxy.answer("UpdateTable", "{}");
    GlobalSecondaryIndex sized =
        BY_SLUG.toBuilder()
            .provisionedThroughput(units -> units.readCapacityUnits(50L).writeCapacityUnits(60L))
            .warmThroughput(units -> units.readUnitsPerSecond(13_000L))
            .build();

    assertThat(TestDynamo.logOf(dao(sized)::initTable))
        .noneMatch(line -> line.startsWith("WARNING"));
    assertThat(sent("UpdateTable").get(0).toString())
        .contains(
            "\"ReadCapacityUnits\":50,\"WriteCapacityUnits\":60",
            "\"WarmThroughput\":{\"ReadUnitsPerSecond\":13000}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"CREATING", "CREATING+", "UPDATING+"})
  void anIndexThatIsNotReadyAtTheTimeOutIsAWarning(String status) {
    for (Runnable setUp :
        List.<Runnable>of(dao(HASTY, BY_SLUG)::initTable, dao(HASTY, BY_SLUG)::verifyTable)) {
      always("DescribeTable", onDemand("bySlug slug " + status));
      assertThat(TestDynamo.logOf(setUp))
          .satisfiesExactly(
              line -> assertThat(line).isEqualTo("INFO Waiting for the index bySlug of " + table),
              line ->
                  assertThat(line)
                      .startsWith("WARNING")
                      .contains("[bySlug] are still being built"));
    }
    assertThat(proxy.takeOperations()).containsOnly("DescribeTable");
  }

  @Test
  void whatExistsIsOnlyDescribedAndAnUndeclaredIndexIsNotWaitedFor() {
    proxy.answer("DescribeTable", onDemand("bySlug slug UPDATING", "other createdAt CREATING+"));
    assertThat(TestDynamo.logOf(dao(BY_SLUG)::initTable)).isEmpty();
    assertThat(proxy.takeOperations()).containsExactly("DescribeTable");
  }

  @Test
  void aNamesakeThatIsBeingDeletedIsNoConflict() {
    proxy.answer(
        "DescribeTable",
        onDemand("bySlug createdAt DELETING"),
        onDemand(),
        onDemand("bySlug slug ACTIVE"));
    proxy.answer("UpdateTable", "{}");
    dao(BY_SLUG).initTable();
    assertThat(proxy.takeOperations())
        .containsExactly("DescribeTable", "DescribeTable", "UpdateTable", "DescribeTable");
  }

  @Test
  void anIndexWhoseTurnComesAfterTheTimeOutIsStillAdded() {
    TableDefinition definition =
        new TableDefinition(
            table,
            dao().getKeySchema(),
            dao(BY_SLUG, BY_CREATION).getAttributeDefinitions(),
            GlobalIndexes.of(Engine.behind(dao()).schema(), List.of(BY_SLUG, BY_CREATION)));
    CompletableFuture<String> added = new CompletableFuture<>();
    proxy.answer(
        "DescribeTable",
        onDemand("bySlug slug CREATING+"),
        onDemand("bySlug slug CREATING+"),
        onDemand("bySlug slug ACTIVE"));
    proxy.answer("UpdateTable", request -> added.complete(request.body()) ? "{}" : "");

    new DynamoTable(DYNAMO.client(), definition, Duration.ofNanos(1), Duration.ofMillis(1)).init();

    assertThat(added).succeedsWithin(Duration.ofMinutes(1)).asString().contains("byCreation");
  }

  @Test
  void aTableThatIsNotReadyAtTheTimeOutIsAFailure() {
    always("DescribeTable", onDemand().replace("ACTIVE", "CREATING"));
    TableSetupException e = failureOf(dao(HASTY)::initTable);
    assertThat(e.getReason()).isEqualTo(TableSetupException.Reason.TIMED_OUT);
    assertThat(e).hasMessageContaining("its status is CREATING");
  }

  @Test
  void aLastingLimitIsNamedAsTheCause() {
    String limit = Wire.dynamoError("LimitExceededException", "Subscriber limit exceeded");
    proxy.answer("CreateTable", Collections.nCopies(100, limit).toArray(String[]::new));
    assertThat(failureOf(dao(HASTY)::initTable))
        .hasMessageContaining(
            "refuses to create it, with LimitExceededException: Subscriber limit exceeded");
    always("DescribeTable", onDemand());
    proxy.answer("UpdateTable", Collections.nCopies(100, limit).toArray(String[]::new));
    assertThat(failureOf(dao(HASTY, BY_SLUG)::initTable))
        .hasMessageContaining("refuses to add the index bySlug, with LimitExceededException");
  }

  @Test
  void aClientThatCannotDescribeTablesIsToldToSwitchSetUpOff() {
    DynamoDbClient dataOnly =
        new DynamoDbClient() {
          @Override
          public String serviceName() {
            return "dax";
          }

          @Override
          public void close() {}
        };
    Dao<Org, PartialOrg, Long, String> orgs =
        new AbstractDynamoDao<>(Org.class, PartialOrg.class, dataOnly, table) {};
    assertThat(List.<Runnable>of(orgs::initTable, orgs::verifyTable, orgs::dropTable))
        .allSatisfy(call -> assertThat(failureOf(call)).hasMessageContaining("tables.init=none"));
  }

  @Test
  void saysWhenAccessIsDenied() {
    proxy.answer(
        "CreateTable",
        Wire.dynamoError(
            "AccessDeniedException", "not authorized to perform: dynamodb:CreateTable"));

    TableSetupException e = failureOf(dao()::initTable);

    assertThat(e.getReason()).isEqualTo(TableSetupException.Reason.DENIED);
    assertThat(e).hasMessageContaining("dynamodb:CreateTable");
  }

  record Renamed(String id) {}

  @Test
  void aChangedKeyOrIndexIsReportedAndNeverRepaired() {
    Dao<Org, PartialOrg, Long, String> original = dao(BY_SLUG);
    original.initTable();
    Org org = original.create(Org.acme().build());

    assertThat(
            failureOf(
                new AbstractDynamoDao<Renamed, Renamed, String, String>(
                        Renamed.class, Renamed.class, DYNAMO.client(), table) {}
                    ::initTable))
        .hasMessageContaining("its key is [HASH id (N)], but the DAO declares [HASH id (S)]");
    assertThat(failureOf(dao(index("bySlug", "name"))::initTable).getReason())
        .isEqualTo(TableSetupException.Reason.CONFLICT);
    assertThat(original.iterateAll()).containsExactly(org);
  }

  @Test
  void verifyNamesWhatIsMissingAndCreatesNothing() {
    assertThat(failureOf(dao()::verifyTable)).hasMessageContaining("it does not exist");
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> dao().load(1L))
        .withMessageContaining("initTable");
    dao().initTable();

    assertThat(failureOf(dao(BY_SLUG)::verifyTable))
        .hasMessageContaining("it lacks the indexes [bySlug]");
  }

  @Test
  void anIndexKeyMustBeAStoredScalar() {
    assertThatExceptionOfType(InvalidModelException.class)
        .isThrownBy(dao(index("byWebsite", "website"))::initTable)
        .withMessageContaining("no property is stored as 'website'");
    assertThatExceptionOfType(InvalidModelException.class)
        .isThrownBy(dao(index("byTags", "tags"))::initTable)
        .withMessageContaining("'tags'");
  }
}
