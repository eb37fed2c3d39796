package io.stardao.dynamodb;

import io.stardao.dao.internal.read.Cursors;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.exception.DataValidationException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.dynamodb.model.CancellationReason;
import software.amazon.awssdk.services.dynamodb.model.ResourceNotFoundException;
import software.amazon.awssdk.services.dynamodb.model.TransactionCanceledException;

/** The one place where the SDK's exceptions become the library's. */
final class DynamoErrors {
  private static final int REQUEST_TOO_LARGE = 413;
  private static final Pattern TOO_LARGE = Pattern.compile("(?i)item size.* exceeded");
  private static final Pattern TOO_PRECISE =
      Pattern.compile("38 (significant )?digits|Number (over|under)flow");
  private static final Pattern TOO_DEEP = Pattern.compile("(?i)nesting levels");
  private static final Pattern BAD_KEY =
      Pattern.compile(
          "(?i)key.* empty (string|binary)|size of (hashkey|all range keys)|size limit exceeded for index key");
  private static final Pattern BAD_START = Pattern.compile("(?i)start(ing)? ?key");
  private static final Pattern BACKFILLING = Pattern.compile("(?i)cannot read from backfilling");
  private static final Pattern NO_INDEX = Pattern.compile("(?i)does not have the specified index");
  private static final Pattern WRONG_OPERAND =
      Pattern.compile("(?i)operand.* incorrect data type|incorrect operand type");
  private static final Pattern LINE_CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

  private DynamoErrors() {}

  /** For a single read, whose retries are the client's own. */
  static <T> T read(Supplier<T> call) {
    try {
      return call.get();
    } catch (SdkException e) {
      throw translate(e);
    }
  }

  /** Translates a failure after which nothing can have been written. */
  static DataException translate(SdkException e) {
    return switch (DynamoFailure.of(e)) {
      case THROTTLED, NOT_SENT, UNANSWERED, ABANDONED -> new DataUnavailableException(false, e);
      case CONTENDED -> contended(e);
      case REFUSED, CLOCK_SKEW, UNMET ->
          e instanceof AwsServiceException service
              ? refusal(service)
              : new DataException("The DynamoDB client could not send the request", e);
    };
  }

  static DataConflictException contended(@Nullable Throwable cause) {
    return new DataConflictException(
        "Other writers are changing the same row or unique value. Try again", List.of(), cause);
  }

  static boolean isWrongOperand(DataException e) {
    return e.getCause() instanceof AwsServiceException
        && WRONG_OPERAND.matcher(Objects.toString(e.getMessage(), "")).find();
  }

  static boolean isMissingIndex(DataException e) {
    return e.getCause() instanceof AwsServiceException service
        && NO_INDEX.matcher(reasonOf(service)).find();
  }

  private static DataException refusal(AwsServiceException e) {
    CancellationReason action = refusedAction(e);
    String code = action == null ? codeOf(e) : action.code();
    String reason = action == null ? reasonOf(e) : oneLine(action.message());
    String invalid = code.startsWith("Validation") ? reason : "";
    if (TOO_LARGE.matcher(invalid).find()) {
      return ItemLimits.tooLarge(e);
    }
    if (e.statusCode() == REQUEST_TOO_LARGE) {
      return new DataValidationException(
          "", "The request is larger than DynamoDB's limit of 16 MB", e);
    }
    if (TOO_DEEP.matcher(invalid).find()) {
      return new DataValidationException(
          "", "The row is nested deeper than DynamoDB's limit of 32 levels", e);
    }
    if (TOO_PRECISE.matcher(invalid).find()) {
      return new DataValidationException("", "A sum is beyond DynamoDB's limit of 38 digits", e);
    }
    if (BAD_START.matcher(invalid).find()) {
      return Cursors.invalid(e);
    }
    if (BAD_KEY.matcher(invalid).find()) {
      return new DataValidationException(
          "",
          "A value that is a key of a DynamoDB index is empty, or longer than the limit of 2048 or 1024 bytes",
          e);
    }
    if (BACKFILLING.matcher(invalid).find()) {
      return new DataUnavailableException(false, e);
    }
    if (code.startsWith("ItemCollectionSizeLimitExceeded")) {
      return new DataValidationException(
          "", "The rows with this partition key have reached DynamoDB's limit of 10 GB", e);
    }
    if (code.equals("UnknownOperationException")) {
      return new DataException(
          "This server does not know the operation. Most likely it has no transactions, which @Unique, Transactions and write listeners need. DynamoDB itself, DynamoDB Local and moto have them, and plain dynalite does not",
          e);
    }
    // This is a 500, whose message is logged and never shown to a client.
    return new DataException(
        e instanceof ResourceNotFoundException
            ? "The table does not exist or is not ready: call initTable()"
            : "DynamoDB refused the request with " + code + ": " + reason,
        e);
  }

  private static @Nullable CancellationReason refusedAction(AwsServiceException e) {
    return e instanceof TransactionCanceledException cancelled
        ? cancelled.cancellationReasons().stream()
            .filter(reason -> DynamoFailure.of(reason) == DynamoFailure.REFUSED)
            .findFirst()
            .orElse(null)
        : null;
  }

  static String codeOf(SdkException e) {
    return e instanceof AwsServiceException service && service.awsErrorDetails() != null
        ? Objects.toString(service.awsErrorDetails().errorCode(), "")
        : "";
  }

  static String reasonOf(AwsServiceException e) {
    return e.awsErrorDetails() == null ? "" : oneLine(e.awsErrorDetails().errorMessage());
  }

  /**
   * The service quotes values, and keys come from clients, so neither may start a line in a log.
   */
  static String oneLine(@Nullable String text) {
    return LINE_CONTROL.matcher(Objects.toString(text, "")).replaceAll(" ");
  }
}
