package io.stardao.mongodb;

import com.mongodb.MongoClientException;
import com.mongodb.MongoCommandException;
import com.mongodb.MongoConnectionPoolClearedException;
import com.mongodb.MongoException;
import com.mongodb.MongoInterruptedException;
import com.mongodb.MongoNodeIsRecoveringException;
import com.mongodb.MongoNotPrimaryException;
import com.mongodb.MongoOperationTimeoutException;
import com.mongodb.MongoSecurityException;
import com.mongodb.MongoServerException;
import com.mongodb.MongoServerUnavailableException;
import com.mongodb.MongoSocketException;
import com.mongodb.MongoSocketOpenException;
import com.mongodb.MongoTimeoutException;
import com.mongodb.MongoWriteConcernException;
import com.mongodb.WriteError;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Every way in which a call can fail. The driver's labels decide first, then its exception types,
 * and the server's codes last. docs/mongodb.md shows the same table.
 */
enum MongoFailure {
  /** No connection could be had, or the server was no primary. */
  NOT_SENT(false, 10107, 13435, 13436),
  /** The connection failed while the command was under way. */
  REPLY_LOST(true),
  /**
   * Host and network errors within the cluster, time limits, shutdowns, step-downs, and a retry
   * whose first attempt the server can no longer look up.
   */
  INTERRUPTED(
      true, 6, 7, 24, 43, 50, 82, 83, 89, 91, 133, 134, 146, 189, 202, 217, 225, 262, 9001, 11600,
      11601, 11602),
  /** The write concern was not met. The write is there, but a failover can take it away. */
  UNCONFIRMED(true, 64),
  /**
   * Turned away before it ran: IngressRequestRateLimitExceeded, and Cosmos DB's TooManyRequests.
   * The driver reports only its last attempt, so an earlier one may have been applied.
   */
  THROTTLED(true, 462, 16500),
  /** The same, and the server vouches for every attempt. */
  THROTTLED_UNAPPLIED(false),
  /** The server has aborted the transaction, which may succeed if it is run again. */
  TRANSACTION_ABORTED(false, 112),
  DUPLICATE(false, 11000, 11001, 12582),
  /** BSONObjectTooLarge, and the two codes of a document that an update made so. */
  TOO_LARGE(false, 10334, 17419, 17420),
  TOO_DEEP(false, 15),
  DOLLAR_KEY(false, 52),
  BREAKS_VALIDATOR(false, 121),
  /** Parallel arrays, bad coordinates, an array for a hash, a text index's language, a long key. */
  UNINDEXABLE(false, 171, 13026, 13027, 16755, 16766, 16804, 17261, 17262, 17280),
  /** A query names an index that is missing or unfinished. */
  NO_INDEX(false),
  NO_SHARD_KEY(false, 61, 31025),
  ENCRYPTED(false, 6371302, 6371402, 6371502),
  /** AuthenticationFailed. */
  BAD_CREDENTIALS(false, 18),
  /** Unauthorized, and Atlas's own refusal. */
  DENIED(false, 13, 8000),
  OUTSIDE_STRICT_API(false, 323),
  VIEW(false, 166),
  TIME_SERIES(false),
  OTHER(false);

  private static final int BAD_VALUE = 2;

  private final boolean mayHaveWritten;

  @SuppressWarnings("ImmutableEnumChecker") // Never handed out.
  private final int[] codes;

  MongoFailure(boolean mayHaveWritten, int... codes) {
    this.mayHaveWritten = mayHaveWritten;
    this.codes = codes;
  }

  boolean mayHaveWritten() {
    return mayHaveWritten;
  }

  /** Returns true if the same command may succeed later. */
  boolean isOutage() {
    return mayHaveWritten || this == NOT_SENT || this == THROTTLED_UNAPPLIED;
  }

  /** Returns true if the command should be sent again after a pause. */
  boolean isWorthResending(boolean write) {
    return this == THROTTLED_UNAPPLIED || (this == THROTTLED && !write);
  }

  static MongoFailure of(MongoException e) {
    MongoFailure plain = byType(e);
    if (e.hasErrorLabel(MongoException.TRANSIENT_TRANSACTION_ERROR_LABEL)) {
      // Nothing of the transaction is kept, whatever became of this command.
      return e instanceof MongoServerException && plain != THROTTLED && !isOverload(e)
          ? TRANSACTION_ABORTED
          : NOT_SENT;
    }
    if (plain == UNCONFIRMED) {
      return plain;
    }
    if (isOverload(e) && !(e instanceof MongoServerException)) {
      return isRetriedOverload(e) ? NOT_SENT : plain;
    }
    if (plain == THROTTLED || isOverload(e)) {
      // The driver passes over an error with this label in favour of the attempt before it.
      if (e.hasErrorLabel("NoWritesPerformed")) {
        return THROTTLED_UNAPPLIED;
      }
      return plain == THROTTLED || isRetriedOverload(e) ? THROTTLED : INTERRUPTED;
    }

    // The driver has sent it twice, and reports only what became of the second.
    return e.hasErrorLabel("RetryableWriteError")
            && !e.hasErrorLabel("NoWritesPerformed")
            && e instanceof MongoServerException
        ? INTERRUPTED
        : plain;
  }

  /** For one row of a batch. */
  static MongoFailure of(WriteError error) {
    return byCode(ServerError.of(error));
  }

  /** Returns true if the server says that it is overloaded, and that the command did not run. */
  static boolean isRetriedOverload(MongoException e) {
    return isOverload(e) && e.hasErrorLabel("RetryableError");
  }

  /** Returns true if the driver would not send a session, as to the embedded server. */
  static boolean lacksSessions(MongoException e) {
    return e instanceof MongoClientException
        && String.valueOf(e.getMessage()).contains("support sessions");
  }

  private static boolean isOverload(MongoException e) {
    return e.hasErrorLabel("SystemOverloadedError");
  }

  private static MongoFailure byType(MongoException e) {
    // For some codes the driver makes a command error of a reply's writeConcernError, which has no
    // ok.
    if (e instanceof MongoWriteConcernException
        || (e instanceof MongoCommandException command
            && !command.getResponse().containsKey("ok"))) {
      return UNCONFIRMED;
    }
    if (e instanceof MongoOperationTimeoutException
        || e instanceof MongoInterruptedException
        || (e instanceof MongoNodeIsRecoveringException && e.getCode() < 0)) {
      return INTERRUPTED;
    }
    if (e instanceof MongoSocketOpenException
        || e instanceof MongoConnectionPoolClearedException
        || e instanceof MongoServerUnavailableException
        || e instanceof MongoNotPrimaryException
        || e instanceof MongoTimeoutException
        || (e instanceof MongoSecurityException && e.getCause() instanceof MongoSocketException)) {
      return NOT_SENT;
    }
    if (e instanceof MongoSecurityException) {
      return BAD_CREDENTIALS;
    }
    return e instanceof MongoSocketException ? REPLY_LOST : byCode(ServerError.of(e));
  }

  private static MongoFailure byCode(ServerError error) {
    if (error.code() == BAD_VALUE && error.mentions("hint provided does not correspond")) {
      return NO_INDEX;
    }
    if (error.mentions("is a timeseries collection")) {
      // MongoDB 6.0 gives this the code of a view.
      return TIME_SERIES;
    }
    return Stream.of(values())
        .filter(failure -> IntStream.of(failure.codes).anyMatch(known -> known == error.code()))
        .findFirst()
        .orElse(
            error.mentions("time-series") || error.mentions("timeseries") ? TIME_SERIES : OTHER);
  }
}
