package io.stardao.mongodb;

import com.mongodb.MongoException;
import com.mongodb.WriteError;
import io.stardao.dao.internal.Backoff;
import io.stardao.dao.internal.Schema;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.exception.DataValidationException;
import io.stardao.exception.ValidationError;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bson.BsonMaximumSizeExceededException;
import org.jspecify.annotations.Nullable;

/** The one place where calls are sent again, and the driver's exceptions become the library's. */
final class MongoErrors {
  /** A clustered collection names no index for its id. The client's value comes after "dup key". */
  private static final Pattern DUPLICATE =
      Pattern.compile(
          "(?:index: (?:\\S*\\.\\$)?(.+?)\\s+(?:collation: .*? )?)?dup key(: \\{ _id:)?");

  private static final String INVALID = "breaks the store's own validation rules";

  /** How often the driver sends a command that an overloaded server turns away, by default. */
  private static final int DRIVER_SENDS = driverRetriesOverload() ? 3 : 1;

  private final Schema schema;
  private final Function<String, List<String>> fieldsOfIndex;

  MongoErrors(Schema schema, Function<String, List<String>> fieldsOfIndex) {
    this.schema = schema;
    this.fieldsOfIndex = fieldsOfIndex;
  }

  <T extends @Nullable Object> T read(Supplier<T> call) {
    return call(call, false);
  }

  <T extends @Nullable Object> T write(Supplier<T> call) {
    return call(call, true);
  }

  private <T extends @Nullable Object> T call(Supplier<T> call, boolean write) {
    try {
      return resending(call, write);
    } catch (BsonMaximumSizeExceededException e) {
      throw tooLarge(e);
    } catch (MongoException e) {
      throw translate(e, write);
    }
  }

  /**
   * Calls again while the server turns away a command that can be repeated without harm, and throws
   * the driver's exceptions.
   */
  <T extends @Nullable Object> T resending(Supplier<T> call) {
    return resending(call, false);
  }

  /** The driver's own sends count against the same budget. */
  private <T extends @Nullable Object> T resending(Supplier<T> call, boolean write) {
    int sent = 0;
    while (true) {
      try {
        return call.get();
      } catch (MongoException e) {
        int cost = MongoFailure.isRetriedOverload(e) ? DRIVER_SENDS : 1;
        sent += cost;
        if (!MongoFailure.of(e).isWorthResending(write)
            || !Backoff.THROTTLING.pauseAfter(sent + cost - 1)) {
          throw e;
        }
      }
    }
  }

  DataException translate(MongoException e, boolean write) {
    if (MongoFailure.lacksSessions(e)) {
      return new DataException(
          "This server has no sessions, which Spring's @Transactional needs; the embedded server has none. Use Transactions.run or call instead, or a real replica set",
          e);
    }
    return translate(MongoFailure.of(e), ServerError.of(e), write, e);
  }

  DataException translate(WriteError error, MongoException cause) {
    return translate(MongoFailure.of(error), ServerError.of(error), true, cause);
  }

  static DataValidationException tooLarge(@Nullable Throwable cause) {
    return refused(BsonFormat.TOO_LARGE, cause);
  }

  private DataException translate(
      MongoFailure failure, ServerError error, boolean write, MongoException cause) {
    return switch (failure) {
      case NOT_SENT, REPLY_LOST, INTERRUPTED, UNCONFIRMED, THROTTLED, THROTTLED_UNAPPLIED ->
          new DataUnavailableException(write && failure.mayHaveWritten(), cause);
      case NO_INDEX ->
          new DataUnavailableException(
              false,
              new DataException(
                  "The index that this query of "
                      + model()
                      + " needs is missing or still being built. Call initTable()",
                  cause));
      case TRANSACTION_ABORTED ->
          new DataConflictException(
              "The transaction on this "
                  + model()
                  + " collided with other work, and was aborted. Try again",
              List.of(),
              cause);
      case DUPLICATE -> schema.duplicate(duplicatedIn(error), cause);
      case TOO_LARGE -> tooLarge(cause);
      case BREAKS_VALIDATOR -> invalid(error, cause);
      // In a read, these are about the query.
      case TOO_DEEP ->
          write
              ? refused("is nested deeper than MongoDB's limit of 100 levels", cause)
              : other(error, cause);
      case DOLLAR_KEY ->
          write
              ? refused(
                  "holds a key that starts with $, which this MongoDB server cannot store there",
                  cause)
              : other(error, cause);
      case UNINDEXABLE ->
          write
              ? refused(
                  "holds a value that an index cannot take, such as bad coordinates or an unknown language for text search",
                  cause)
              : other(error, cause);
      case NO_SHARD_KEY ->
          new DataException(
              "The collection of "
                  + model()
                  + " is sharded by another key than _id, and MongoDB needs that shard key for this write. Shard by _id, or use MongoDB 7.1 or later",
              cause);
      case ENCRYPTED ->
          new DataException(
              "The collection of "
                  + model()
                  + " uses Queryable Encryption, which cannot return the changed row or change many rows. Use update and load, or updateAndReturn",
              cause);
      case BAD_CREDENTIALS ->
          new DataException(
              "MongoDB did not accept the credentials. Check the user name, the password and the authSource in the connection string",
              cause);
      case DENIED ->
          explained(
              "The database user lacks a privilege for the collection of %s. Grant it the role readWrite",
              error, cause);
      case OUTSIDE_STRICT_API ->
          explained(
              "The client keeps strictly to the Stable API, which lacks something that the DAO of %s needs. Turn the ServerApi's strict option off, or do without that feature",
              error, cause);
      case VIEW ->
          explained(
              "The collection of %s is a view, which can only be read. Write through a DAO on the view's source",
              error, cause);
      case TIME_SERIES ->
          explained(
              "The collection of %s is a time-series collection, which cannot do this. Use an ordinary collection",
              error, cause);
      case OTHER -> other(error, cause);
    };
  }

  private static DataValidationException refused(String problem, @Nullable Throwable cause) {
    return new DataValidationException("", "The row " + problem, cause);
  }

  private List<String> duplicatedIn(ServerError error) {
    Matcher duplicate = DUPLICATE.matcher(error.message());
    if (!duplicate.find()) {
      return List.of();
    }
    if (duplicate.group(1) != null) {
      return fieldsOfIndex.apply(duplicate.group(1));
    }
    return duplicate.group(2) != null ? schema.keyNames() : List.of();
  }

  private DataValidationException invalid(ServerError error, MongoException cause) {
    List<ValidationError> errors =
        ValidatorReport.pathsIn(error.details()).stream()
            .map(path -> new ValidationError(schema.jsonNameOf(path), INVALID))
            .toList();
    return errors.isEmpty() ? refused(INVALID, cause) : new DataValidationException(errors, cause);
  }

  private DataException explained(String advice, ServerError error, MongoException cause) {
    return new DataException(
        advice.replace("%s", model()) + ". MongoDB said: " + error.describe(), cause);
  }

  private DataException other(ServerError error, MongoException cause) {
    return new DataException(
        "An operation on the collection of " + model() + " failed: " + error.describe(), cause);
  }

  private String model() {
    return schema.modelClass().getSimpleName();
  }

  /** The drivers that know the label act on it. That of Spring Boot 4.0 does neither. */
  private static boolean driverRetriesOverload() {
    try {
      return MongoException.class.getField("SYSTEM_OVERLOADED_ERROR_LABEL").getType()
          == String.class;
    } catch (NoSuchFieldException older) {
      return false;
    }
  }
}
