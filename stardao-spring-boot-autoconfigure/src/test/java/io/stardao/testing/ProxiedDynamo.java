package io.stardao.testing;

import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/**
 * dynalite behind a {@link FaultProxy}, with a client that retries as the SDK does, but without its
 * waits.
 */
public final class ProxiedDynamo implements AutoCloseable {
  private final FaultProxy proxy = new FaultProxy(Wire.DYNAMODB, TestDynamo.standInPort());
  private final DynamoDbClient client =
      TestDynamo.builder(proxy.port())
          .overrideConfiguration(
              client ->
                  client.retryStrategy(
                      AwsRetryStrategy.standardRetryStrategy().toBuilder()
                          .backoffStrategy(
                              software.amazon.awssdk.retries.api.BackoffStrategy.retryImmediately())
                          .throttlingBackoffStrategy(
                              software.amazon.awssdk.retries.api.BackoffStrategy.retryImmediately())
                          .build()))
          .build();

  public FaultProxy proxy() {
    return proxy;
  }

  public DynamoDbClient client() {
    return client;
  }

  @Override
  public void close() {
    client.close();
    proxy.close();
  }
}
