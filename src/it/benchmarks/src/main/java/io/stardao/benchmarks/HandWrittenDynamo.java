package io.stardao.benchmarks;

import static software.amazon.awssdk.services.dynamodb.model.AttributeValue.createBool;
import static software.amazon.awssdk.services.dynamodb.model.AttributeValue.createL;
import static software.amazon.awssdk.services.dynamodb.model.AttributeValue.createM;
import static software.amazon.awssdk.services.dynamodb.model.AttributeValue.createN;
import static software.amazon.awssdk.services.dynamodb.model.AttributeValue.createS;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import software.amazon.awssdk.awscore.AwsRequestOverrideConfiguration;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.retries.api.RetryStrategy;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.WriteRequest;

/** {@code forUpdates} is the configuration of each update request, or null for the client's own. */
record HandWrittenDynamo(
    DynamoDbClient client, String table, AwsRequestOverrideConfiguration forUpdates)
    implements HandWritten {
  /** Returns the same code with the SDK's retries off for updates, which a DAO pays for as well. */
  HandWritten sendingOnce() {
    RetryStrategy never = AwsRetryStrategy.doNotRetry();
    return new HandWrittenDynamo(
        client,
        table,
        AwsRequestOverrideConfiguration.builder()
            .addPlugin(
                own ->
                    own.overrideConfiguration(
                        own.overrideConfiguration().toBuilder().retryStrategy(never).build()))
            .build());
  }

  @Override
  public Customer load(long id) {
    Map<String, AttributeValue> item =
        client
            .getItem(get -> get.tableName(table).key(Map.of("id", number(id))).consistentRead(true))
            .item();
    Map<String, AttributeValue> address = item.get("address").m();
    return new Customer(
        id,
        item.get("name").s(),
        item.get("email").s(),
        item.get("phone").s(),
        item.get("website").s(),
        Customer.Tier.valueOf(item.get("tier").s()),
        Integer.parseInt(item.get("visits").n()),
        Long.parseLong(item.get("points").n()),
        item.get("active").bool(),
        new BigDecimal(item.get("balance").n()),
        time(item.get("createdAt")),
        time(item.get("seenAt")),
        item.get("tags").l().stream().map(AttributeValue::s).toList(),
        new Customer.Address(
            address.get("street").s(), address.get("city").s(), address.get("zip").s()));
  }

  @Override
  public void create(long id, Customer c) {
    client.putItem(
        put ->
            put.tableName(table).item(item(id, c)).conditionExpression("attribute_not_exists(id)"));
  }

  @Override
  public void createAll(int count, Customer c) {
    IntStream.range(0, count / 25)
        .parallel()
        .forEach(
            batch -> {
              List<WriteRequest> puts =
                  ThreadLocalRandom.current()
                      .longs(25, 1, 1L << 53)
                      .mapToObj(
                          id ->
                              WriteRequest.builder()
                                  .putRequest(put -> put.item(item(id, c)))
                                  .build())
                      .toList();
              Lineup.check(
                  client
                      .batchWriteItem(write -> write.requestItems(Map.of(table, puts)))
                      .unprocessedItems(),
                  Map.of());
            });
  }

  private static Map<String, AttributeValue> item(long id, Customer c) {
    return Map.ofEntries(
        Map.entry("id", number(id)),
        Map.entry("name", createS(c.name())),
        Map.entry("email", createS(c.email())),
        Map.entry("phone", createS(c.phone())),
        Map.entry("website", createS(c.website())),
        Map.entry("tier", createS(c.tier().name())),
        Map.entry("visits", number(c.visits())),
        Map.entry("points", number(c.points())),
        Map.entry("active", createBool(c.active())),
        Map.entry("balance", number(c.balance())),
        Map.entry("createdAt", number(c.createdAt().toEpochMilli())),
        Map.entry("seenAt", number(c.seenAt().toEpochMilli())),
        Map.entry("tags", createL(c.tags().stream().map(AttributeValue::createS).toList())),
        Map.entry(
            "address",
            createM(
                Map.of(
                    "street",
                    createS(c.address().street()),
                    "city",
                    createS(c.address().city()),
                    "zip",
                    createS(c.address().zip())))));
  }

  @Override
  public void update(long id, Customer c) {
    client.updateItem(
        update ->
            update
                .tableName(table)
                .key(Map.of("id", number(id)))
                .conditionExpression("attribute_exists(id)")
                .overrideConfiguration(forUpdates)
                .updateExpression("SET #n = :n, email = :e, visits = :v, active = :a, balance = :b")
                .expressionAttributeNames(Map.of("#n", "name"))
                .expressionAttributeValues(
                    Map.of(
                        ":n",
                        createS(c.name()),
                        ":e",
                        createS(c.email()),
                        ":v",
                        number(c.visits()),
                        ":a",
                        createBool(c.active()),
                        ":b",
                        number(c.balance()))));
  }

  private static AttributeValue number(Number value) {
    return createN(value.toString());
  }

  private static Instant time(AttributeValue stored) {
    return Instant.ofEpochMilli(Long.parseLong(stored.n()));
  }
}
