package io.stardao.dynamodb;

import java.time.Duration;
import software.amazon.awssdk.awscore.AwsRequestOverrideConfiguration;
import software.amazon.awssdk.core.SdkServiceClientConfiguration;
import software.amazon.awssdk.retries.DefaultRetryStrategy;
import software.amazon.awssdk.retries.api.BackoffStrategy;
import software.amazon.awssdk.retries.api.RetryStrategy;

/**
 * Keeps the SDK from repeating a write that may have landed. Its usual retries would raise the
 * version twice, or fail their own condition and report that as someone else's change.
 */
final class SendOnce {
  private static final BackoffStrategy BACKOFF =
      BackoffStrategy.exponentialDelayHalfJitter(Duration.ofMillis(25), Duration.ofSeconds(1));

  private static final RetryStrategy ONLY_IF_NOT_APPLIED =
      DefaultRetryStrategy.standardStrategyBuilder()
          .useClientDefaults(false)
          .circuitBreakerEnabled(false)
          .maxAttempts(8)
          .retryOnException(DynamoErrors::isSafeToResend)
          .backoffStrategy(BACKOFF)
          .throttlingBackoffStrategy(BACKOFF)
          .build();

  /**
   * For a request's {@code overrideConfiguration}; the client itself stays as its owner built it.
   */
  static final AwsRequestOverrideConfiguration CONFIGURATION =
      AwsRequestOverrideConfiguration.builder().addPlugin(SendOnce::configure).build();

  private SendOnce() {}

  /** Returns a hand-written request's own configuration, with this added. */
  static AwsRequestOverrideConfiguration addedTo(AwsRequestOverrideConfiguration own) {
    return own.toBuilder().addPlugin(SendOnce::configure).build();
  }

  private static void configure(SdkServiceClientConfiguration.Builder client) {
    client.overrideConfiguration(
        client.overrideConfiguration().toBuilder().retryStrategy(ONLY_IF_NOT_APPLIED).build());
  }
}
