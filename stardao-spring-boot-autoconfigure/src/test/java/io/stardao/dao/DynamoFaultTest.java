package io.stardao.dao;

import static io.stardao.testing.Checks.errorsOf;
import static io.stardao.testing.Org.acme;
import static io.stardao.testing.Org.patch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.stardao.dynamodb.AbstractDynamoDao;
import io.stardao.exception.DataBatchException;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.jackson.JsonHelper;
import io.stardao.testing.FaultProxy;
import io.stardao.testing.Org;
import io.stardao.testing.PartialOrg;
import io.stardao.testing.ProxiedDynamo;
import io.stardao.testing.TestDynamo;
import io.stardao.testing.Wire;
import io.stardao.update.ExpectedVersion;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClientBuilder;
import tools.jackson.databind.JsonNode;

class DynamoFaultTest extends FaultContract {
  @AutoClose private static final ProxiedDynamo DYNAMO = new ProxiedDynamo();

  private static final String THROTTLED =
      Wire.dynamoError("ProvisionedThroughputExceededException", "slow down");

  DynamoFaultTest() {
    super(
        DYNAMO.proxy(),
        daoOn(DYNAMO.client()),
        new Dialect("GetItem", "PutItem", "UpdateItem", "DeleteItem", THROTTLED));
  }

  private static Dao<Org, PartialOrg, Long, String> daoOn(DynamoDbClient client) {
    return new AbstractDynamoDao<>(
        Org.class, PartialOrg.class, client, TestDynamo.newTableName()) {};
  }

  private static String handBackEverything(FaultProxy.Request request, String field) {
    return "{\"" + field + "\":" + request.json().get("RequestItems") + "}";
  }

  @Test
  void everyNameAndValueGoesThroughAPlaceholder() {
    orgs.update(
        id,
        patch("{counter:1, address:{city:'a = :b', zip:null}}").expecting(ExpectedVersion.of(1)));

    JsonNode request = proxy.takeRequests().get(0).json();
    assertThat(request.get("UpdateExpression").asString())
        .isEqualTo("SET #_0=:_0,#_1.#_2=:_1,#_3=:_2,#_4=if_not_exists(#_4,:_3)+:_4 REMOVE #_1.#_5");
    assertThat(request.get("ConditionExpression").asString())
        .isEqualTo("attribute_exists(#_6) AND #_4 IN (:_5) AND attribute_type(#_1,:_6)");
    assertThat(request.get("ExpressionAttributeNames")).hasSize(7);
    assertThat(request.get("ExpressionAttributeValues")).hasSize(7);
  }

  @Test
  void loadsAreStronglyConsistent() {
    orgs.load(id);

    assertThat(proxy.takeRequests().get(0).json().get("ConsistentRead").asBoolean()).isTrue();
  }

  @Test
  void aServerErrorOnAnUpdateIsNotRetriedSinceItMayHaveBeenApplied() {
    proxy.answer("UpdateItem", Wire.dynamoError("InternalServerError", "oops"));

    assertThat(unavailable(() -> orgs.update(id, patch("{name:'x'}"))).isOutcomeUnknown()).isTrue();
    assertThat(proxy.takeOperations()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "TransactionConflictException",
        "ReplicatedWriteConflictException",
        "RequestLimitExceeded",
        "ThrottlingException"
      })
  void anUpdateThatWasTurnedAwayIsSentAgain(String error) {
    proxy.answer("UpdateItem", Wire.dynamoError(error, "not applied"));

    assertThat(orgs.updateAndLoad(id, patch("{name:'x'}")).version()).isEqualTo(2);
  }

  @Test
  @SuppressWarnings("deprecation")
  void theRetriesOfADefaultClientAndOfAnOldRetryPolicyAreOverriddenToo() {
    for (DynamoDbClientBuilder builder :
        List.of(
            TestDynamo.builder(proxy.port()),
            TestDynamo.builder(proxy.port())
                .overrideConfiguration(
                    client ->
                        client.retryPolicy(
                            software.amazon.awssdk.core.retry.RetryPolicy.defaultRetryPolicy())))) {
      try (DynamoDbClient client = builder.build()) {
        Dao<Org, PartialOrg, Long, String> dao = daoOn(client);
        dao.initTable();
        long row = dao.create(acme().build()).id();
        proxy.dropReply("UpdateItem");

        assertThat(unavailable(() -> dao.update(row, patch("{name:'x'}"))).isOutcomeUnknown())
            .isTrue();
        assertThat(dao.load(row).version()).isEqualTo(2);
      }
    }
  }

  @Test
  void aConflictAfterMereThrottlingIsAConflictEvenForAnEqualRow() {
    PartialOrg same = PartialOrg.of(orgs.load(id));
    proxy.answer("PutItem", THROTTLED);

    assertThatExceptionOfType(DataConflictException.class).isThrownBy(() -> orgs.create(same));
  }

  @Test
  void aCreateThatLandedAndWasThenThrottledSucceeds() {
    proxy.dropReply("PutItem");
    proxy.answer("PutItem", THROTTLED, THROTTLED, THROTTLED);

    assertThat(orgs.create(acme().id(7L).build())).isEqualTo(orgs.load(7L));
  }

  @Test
  void anUpdateThatGrowsTheItemPastItsLimitIsRefused() {
    proxy.answer(
        "UpdateItem",
        Wire.dynamoError(
            "ValidationException", "Item size to update has exceeded the maximum allowed size"));

    assertThat(errorsOf(() -> orgs.update(id, patch("{name:'x'}"))))
        .containsExactly("The row is larger than DynamoDB's limit of 400 KB for an item");
  }

  @Test
  void unprocessedItemsAreSentAgainInChunksOf25() {
    for (int i = 0; i < 3; i++) {
      proxy.answer("BatchWriteItem", request -> handBackEverything(request, "UnprocessedItems"));
    }

    assertThat(orgs.createAll(Collections.nCopies(60, acme().build()))).hasSize(60);

    assertThat(proxy.takeRequests())
        .filteredOn(request -> request.operation().equals("BatchWriteItem"))
        .hasSize(6)
        .allSatisfy(
            request ->
                assertThat(request.json().get("RequestItems").iterator().next().size())
                    .isIn(10, 25));
    assertThat(orgs.iterateAll()).hasSize(61);
  }

  @Test
  void itemsThatStayUnprocessedAreReported() {
    for (int i = 0; i < 20; i++) {
      proxy.answer(
          "BatchWriteItem",
          request -> {
            Map.Entry<String, JsonNode> table =
                request.json().get("RequestItems").properties().iterator().next();
            return JsonHelper.json(
                Map.of(
                    "UnprocessedItems",
                    Map.of(
                        table.getKey(),
                        List.of(table.getValue().get(table.getValue().size() - 1)))));
          });
    }

    DataBatchException e =
        catchThrowableOfType(
            DataBatchException.class, () -> orgs.createAll(Collections.nCopies(3, acme().build())));

    assertThat(e.getStored()).containsOnlyKeys(0, 1);
    assertThat(e.getFailures()).containsOnlyKeys(2);
    assertThat(e.getFailures().get(2))
        .isInstanceOf(DataUnavailableException.class)
        .hasMessageContaining("Nothing was written");
  }

  @Test
  void unprocessedKeysAreAskedForAgain() {
    proxy.answer("BatchGetItem", request -> handBackEverything(request, "UnprocessedKeys"));

    assertThat(orgs.loadAll(List.of(id, id + 1))).containsOnlyKeys(id);
  }

  @Test
  void anEmptyReplyWithAKeyIsNotTheEnd() {
    proxy.answer(
        "Scan",
        "{\"Items\":[],\"Count\":0,\"ScannedCount\":0,\"LastEvaluatedKey\":{\"id\":{\"N\":\"1\"}}}",
        "{\"Items\":[],\"Count\":0,\"ScannedCount\":0}");

    assertThat(orgs.streamAll().count()).isZero();
    assertThat(proxy.takeRequests().get(1).json().at("/ExclusiveStartKey/id/N").asString())
        .isEqualTo("1");
  }
}
