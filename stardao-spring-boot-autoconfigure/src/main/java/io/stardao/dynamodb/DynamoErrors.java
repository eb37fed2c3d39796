package io.stardao.dynamodb;

import io.stardao.dao.internal.Cursors;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.exception.DataValidationException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.dynamodb.model.ItemCollectionSizeLimitExceededException;
import software.amazon.awssdk.services.dynamodb.model.ResourceNotFoundException;

/** The one place where the SDK's exceptions become the library's. */
final class DynamoErrors {
  private static final int SERVER_ERROR = 500;
  private static final Pattern TOO_LARGE = Pattern.compile("(?i)item size.* exceeded");
  private static final Pattern TOO_DEEP = Pattern.compile("(?i)nesting levels");
  private static final Pattern BAD_KEY =
      Pattern.compile(
          "(?i)key.* empty (string|binary)|size of (hashkey|all range keys)|size limit exceeded for index key");
  private static final Pattern BAD_START = Pattern.compile("(?i)start(ing)? ?key");

  private DynamoErrors() {}

  static <T> T read(Supplier<T> call) {
    try {
      return call.get();
    } catch (SdkException e) {
      throw translate(e, false);
    }
  }

  /** For a write that the SDK may repeat. */
  static <T> T write(Supplier<T> call) {
    try {
      return call.get();
    } catch (SdkException e) {
      throw translateRepeated(e);
    }
  }

  /**
   * Translates the failure of a write that the SDK may have sent several times. Any attempt may
   * have landed.
   */
  static DataException translateRepeated(SdkException e) {
    return translate(e, !isSafeToResend(e) || earlierAttemptMayHaveLanded(e));
  }

  /** Translates the failure of a write that was sent with {@link SendOnce}. */
  static DataException translateSentOnce(SdkException e) {
    return translate(e, !isSafeToResend(e));
  }

  /**
   * The SDK keeps only the messages of earlier attempts, so an unfamiliar one counts as unknown.
   */
  static boolean earlierAttemptMayHaveLanded(SdkException e) {
    String own = Objects.toString(e.rawMessage(), "").replaceFirst(" \\(Service: .*", "");
    return Arrays.stream(e.getSuppressed())
        .map(earlier -> Objects.toString(earlier.getMessage(), ""))
        .anyMatch(
            message ->
                !message.contains("Status Code: 400")
                    && !(isSafeToResend(e) && message.contains(own)));
  }

  /** Returns true if the request was turned away or never left, and trying again may help. */
  static boolean isSafeToResend(Throwable failure) {
    if (failure instanceof AwsServiceException service) {
      return service.isThrottlingException()
          || service.isClockSkewException()
          || lostToAnotherWriter(service);
    }
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      // The HTTP clients have their own types for a time-out while connecting or waiting for the
      // pool.
      String type = cause.getClass().getSimpleName();
      if (cause instanceof ConnectException
          || cause instanceof UnknownHostException
          || cause instanceof NoRouteToHostException
          || type.equals("ConnectTimeoutException")
          || type.startsWith("ConnectionPoolTimeout")
          || type.startsWith("ConnectionRequestTimeout")) {
        return true;
      }
    }
    return false;
  }

  static DataException translate(SdkException e, boolean mayHaveLanded) {
    if (!(e instanceof AwsServiceException service)) {
      return isConfiguration(e)
          ? new DataException("The DynamoDB client could not send the request", e)
          : new DataUnavailableException(mayHaveLanded, e);
    }
    if (lostToAnotherWriter(service)) {
      return new DataConflictException(
          "A transaction or another region is changing the same row. Try again", List.of(), e);
    }
    if (service.isThrottlingException() || service.statusCode() >= SERVER_ERROR) {
      return new DataUnavailableException(mayHaveLanded, e);
    }
    String message =
        codeOf(e).equals("ValidationException")
            ? Objects.toString(service.awsErrorDetails().errorMessage(), "")
            : "";
    if (TOO_LARGE.matcher(message).find()) {
      return ItemLimits.tooLarge(e);
    }
    if (TOO_DEEP.matcher(message).find()) {
      return new DataValidationException(
          "", "The row is nested deeper than DynamoDB's limit of 32 levels", e);
    }
    if (BAD_START.matcher(message).find()) {
      return Cursors.invalid(e);
    }
    if (BAD_KEY.matcher(message).find()) {
      return new DataValidationException(
          "",
          "A value that is a key of a DynamoDB index is empty, or longer than the limit of 2048 or 1024 bytes",
          e);
    }
    if (e instanceof ItemCollectionSizeLimitExceededException) {
      return new DataValidationException(
          "", "The rows with this partition key have reached DynamoDB's limit of 10 GB", e);
    }
    return new DataException(
        e instanceof ResourceNotFoundException
            ? "The table does not exist or is not ready: call initTable()"
            : "DynamoDB refused the request with " + codeOf(e),
        e);
  }

  private static boolean lostToAnotherWriter(SdkException e) {
    return codeOf(e).equals("TransactionConflictException")
        || codeOf(e).equals("ReplicatedWriteConflictException");
  }

  static String codeOf(SdkException e) {
    return e instanceof AwsServiceException service && service.awsErrorDetails() != null
        ? Objects.toString(service.awsErrorDetails().errorCode(), "")
        : "";
  }

  /** Missing credentials are no outage, and nothing was sent. */
  private static boolean isConfiguration(SdkException e) {
    return e.getCause() == null
        && Objects.toString(e.getMessage(), "").startsWith("Unable to load");
  }
}
