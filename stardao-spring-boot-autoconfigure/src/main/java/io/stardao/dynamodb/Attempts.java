package io.stardao.dynamodb;

import io.stardao.dao.internal.Backoff;
import io.stardao.dao.internal.Deadline;
import io.stardao.exception.DataException;
import io.stardao.exception.DataUnavailableException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.awscore.AwsRequestOverrideConfiguration;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.SdkServiceClientConfiguration;
import software.amazon.awssdk.core.client.config.ClientOverrideConfiguration;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.interceptor.Context;
import software.amazon.awssdk.core.interceptor.ExecutionAttributes;
import software.amazon.awssdk.core.interceptor.ExecutionInterceptor;
import software.amazon.awssdk.retries.api.RetryStrategy;
import software.amazon.awssdk.services.dynamodb.model.TransactionInProgressException;

/**
 * The one retry budget of a write or a batch. The SDK's own retries are switched off for these
 * requests: they would apply a write twice, hide that an earlier attempt may have landed, and
 * multiply with ours. Not thread-safe.
 */
final class Attempts {
  private static final RetryStrategy ONCE = AwsRetryStrategy.doNotRetry();

  /** The service finishes or cancels a transaction within this time. */
  private static final Duration RECOVERY = Duration.ofSeconds(6);

  private final long start = System.nanoTime();
  private final AwsRequestOverrideConfiguration configuration =
      AwsRequestOverrideConfiguration.builder().addPlugin(this::configure).build();

  /** The client's {@code apiCallTimeout}, which is meant to cover all attempts. */
  private @Nullable Duration timeout;

  private int failed;
  private int stuck;
  private volatile boolean observed;
  private volatile boolean transmitted;
  private int rounds;
  private boolean inDoubt;

  /** Sends a request, with the configuration that it is handed. */
  interface Request<T> {
    T send(AwsRequestOverrideConfiguration configuration);
  }

  /**
   * Sends a write until it is answered or the budget is spent. A failed condition is thrown as the
   * SDK's exception, and all else as a {@link DataException}.
   *
   * @param repeatable it cannot take effect twice, so it is also sent again after a lost reply
   */
  <T> T write(boolean repeatable, Request<T> request) {
    return send(true, repeatable, request);
  }

  <T> T read(Request<T> request) {
    return send(false, true, request);
  }

  private <T> T send(boolean writes, boolean repeatable, Request<T> request) {
    while (true) {
      transmitted = false;
      try {
        return request.send(configuration);
      } catch (SdkException e) {
        DynamoFailure failure = DynamoFailure.of(e);
        if (failure == DynamoFailure.UNMET) {
          throw e;
        }
        // A client that ignores the configuration has not told us either way.
        boolean stayedHere = observed && !transmitted;
        inDoubt |= writes && failure.mayHaveLanded() && !stayedHere;
        if (!failure.isSentAgain(repeatable || stayedHere)
            || !(e instanceof TransactionInProgressException ? awaitRecovery() : pause())) {
          throw inDoubt ? new DataUnavailableException(true, e) : DynamoErrors.translate(e);
        }
      }
    }
  }

  /** Returns true if an attempt may have been applied, though none was reported as such. */
  boolean isInDoubt() {
    return inDoubt;
  }

  /** Notes an answer that also holds for the earlier attempts, as one to the same token does. */
  void settle() {
    inDoubt = false;
  }

  /** Waits before the rest of a batch is asked for. One that advances gets its budget anew. */
  void beforeRest(boolean advanced) {
    if (advanced) {
      failed = 0;
    }
    if (!pause()) {
      throw new DataUnavailableException(inDoubt, null);
    }
  }

  /** Waits before a write is planned again, because what it was planned on has changed. */
  void beforeNextRound() {
    if (!Backoff.CONTENTION.pauseAfter(++rounds) || millisLeft() <= 0) {
      throw DynamoErrors.contended(null);
    }
  }

  private boolean pause() {
    return pause(Backoff.THROTTLING, ++failed);
  }

  private boolean awaitRecovery() {
    return elapsed().compareTo(RECOVERY) < 0 && pause(Backoff.RECOVERY, ++stuck);
  }

  private boolean pause(Backoff backoff, int attempt) {
    try {
      return Deadline.within(
              timeout == null ? null : timeout.minus(elapsed()), () -> backoff.pauseAfter(attempt))
          && millisLeft() > 0;
    } catch (DataUnavailableException interrupted) {
      throw new DataUnavailableException(inDoubt, interrupted.getCause());
    }
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  private long millisLeft() {
    return Math.min(
        Deadline.millisLeft(),
        timeout == null ? Long.MAX_VALUE : timeout.minus(elapsed()).toMillis());
  }

  /** This holds for one request; the client itself stays as its owner built it. */
  private void configure(SdkServiceClientConfiguration.Builder client) {
    ClientOverrideConfiguration own = client.overrideConfiguration();
    timeout = own.apiCallTimeout().orElse(null);
    ClientOverrideConfiguration.Builder once =
        own.toBuilder().retryStrategy(ONCE).addExecutionInterceptor(new Watcher());
    if (timeout != null) {
      // With next to no time, a request could only end in an unknown outcome.
      once.apiCallTimeout(Duration.ofMillis(Math.max(timeout.toMillis() / 4 + 1, millisLeft())));
    }
    client.overrideConfiguration(once.build());
  }

  /** Notes whether a request got as far as the network, which one without credentials does not. */
  private final class Watcher implements ExecutionInterceptor {
    @Override
    public void beforeExecution(Context.BeforeExecution context, ExecutionAttributes attributes) {
      observed = true;
    }

    @Override
    public void beforeTransmission(
        Context.BeforeTransmission context, ExecutionAttributes attributes) {
      transmitted = true;
    }
  }
}
