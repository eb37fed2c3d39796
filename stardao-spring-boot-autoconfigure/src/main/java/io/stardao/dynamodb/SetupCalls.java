package io.stardao.dynamodb;

import io.stardao.dao.internal.Backoff;
import io.stardao.exception.DataException;
import io.stardao.exception.TableSetupException;
import java.time.Duration;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbException;
import software.amazon.awssdk.services.dynamodb.model.LimitExceededException;
import software.amazon.awssdk.services.dynamodb.model.ResourceInUseException;
import software.amazon.awssdk.services.dynamodb.model.ResourceNotFoundException;

/** How the set-up of one table waits, and what its failures become. */
record SetupCalls(String table, Duration timeout) {
  private static final Set<String> DENIED =
      Set.of(
          "AccessDeniedException",
          "UnrecognizedClientException",
          "InvalidSignatureException",
          "MissingAuthenticationTokenException",
          "ExpiredTokenException");
  private static final Pattern DONE_BY_ANOTHER =
      Pattern.compile("already (exists|enabled)|modified multiple times");
  private static final Pattern ONLY_TWO_KEYS =
      Pattern.compile(
          "(?i)keySchema.*less than or equal to 2|second KeySchemaElement is not a RANGE|too many hash keys");
  private static final long FIRST_POLL_MILLIS = 5;
  private static final long MAX_POLL_MILLIS = 2000;

  /**
   * Repeats {@code look} until its result is {@code done} or the time is up, and returns the last
   * result.
   */
  <T> T poll(Supplier<T> look, Predicate<T> done) {
    long start = System.nanoTime();
    for (long pause = FIRST_POLL_MILLIS; ; pause = Math.min(MAX_POLL_MILLIS, pause * 2)) {
      T result = translating(look);
      long left = timeout.minusNanos(System.nanoTime() - start).toMillis();
      if (done.test(result) || left <= 0) {
        return result;
      }
      Backoff.sleep(Math.min(pause, left));
    }
  }

  /** Repeats {@code step}, which says what it is waiting for, until it says nothing. */
  void until(Supplier<String> step) {
    String waiting = poll(step, String::isEmpty);
    if (!waiting.isEmpty()) {
      throw timedOut(waiting);
    }
  }

  /**
   * Sends a change, and returns nothing if it was taken. If it lost a race or met a limit, returns
   * the service's reason: the next look decides what is left to do.
   */
  static String refusalOf(Runnable request) {
    try {
      request.run();
      return "";
    } catch (DynamoDbException e) {
      if (e instanceof ResourceInUseException
          || e instanceof ResourceNotFoundException
          || e instanceof LimitExceededException
          || DONE_BY_ANOTHER.matcher(DynamoErrors.reasonOf(e)).find()) {
        return DynamoErrors.codeOf(e) + ": " + DynamoErrors.reasonOf(e);
      }
      throw e;
    }
  }

  <T> T translating(Supplier<T> call) {
    try {
      return call.get();
    } catch (UnsupportedOperationException e) {
      throw failure(
          TableSetupException.Reason.DENIED,
          "this client cannot manage tables, as one for DAX cannot. Set spring.stardao.tables.init=none, and set the table up with a plain DynamoDbClient",
          e);
    } catch (SdkException e) {
      refuseIfDenied(e);
      throw DynamoErrors.codeOf(e).equals("ValidationException")
          ? failure(
              TableSetupException.Reason.CONFLICT,
              "DynamoDB refused its definition: "
                  + e.getMessage()
                  + (ONLY_TWO_KEYS.matcher(String.valueOf(e.getMessage())).find()
                      ? ". @Indexed(within) needs index keys of several attributes, which this server does not have. DynamoDB itself and moto have them"
                      : ""),
              e)
          : DynamoErrors.translate(e);
    } catch (DataException e) {
      if (e.getCause() instanceof SdkException cause) {
        refuseIfDenied(cause);
      }
      throw e;
    }
  }

  private void refuseIfDenied(SdkException e) {
    if (DENIED.contains(DynamoErrors.codeOf(e))) {
      throw failure(
          TableSetupException.Reason.DENIED, "DynamoDB denied access to it: " + e.getMessage(), e);
    }
  }

  TableSetupException timedOut(String waiting) {
    return failure(TableSetupException.Reason.TIMED_OUT, "after " + timeout + " " + waiting, null);
  }

  TableSetupException failure(
      TableSetupException.Reason reason, String problem, @Nullable Throwable cause) {
    return new TableSetupException(reason, table, problem, cause);
  }
}
