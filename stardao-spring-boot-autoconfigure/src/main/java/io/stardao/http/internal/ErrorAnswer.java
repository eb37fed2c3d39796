package io.stardao.http.internal;

import static java.util.Objects.requireNonNull;

import io.stardao.exception.BodyTooLargeException;
import io.stardao.exception.DataBatchException;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.exception.DataValidationException;
import io.stardao.exception.UnmetConditionException;
import io.stardao.exception.ValidationError;
import io.stardao.exception.internal.Progress;
import io.stardao.message.internal.Message;
import io.stardao.message.internal.MessageKey;
import io.stardao.message.internal.Translator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;

/**
 * What a client is told about an exception. Members are maps and lists, so that no naming strategy
 * changes them.
 *
 * @param members what the answer holds beside its status, its message and its failures
 * @param failures for a batch, the answer to each row that was not stored, by its position
 */
public record ErrorAnswer(
    ErrorStatus status,
    String message,
    Map<String, Object> members,
    Map<Integer, ErrorAnswer> failures) {
  public static final String ERRORS = "errors";
  public static final String FIELD = "field";
  public static final String MESSAGE = "message";
  public static final String OUTCOME_UNKNOWN = "outcomeUnknown";

  /** Returns the answer, with each of its texts put through {@code translation}. */
  public static ErrorAnswer of(DataException exception, Translator translation) {
    ErrorStatus status = ErrorStatus.of(exception);
    if (exception instanceof DataBatchException batch) {
      Map<Integer, ErrorAnswer> failures = new TreeMap<>();
      batch.getFailures().forEach((index, row) -> failures.put(index, of(row, translation)));
      int total = failures.size() + batch.getStored().size();
      return new ErrorAnswer(
          status,
          translation.textOf(MessageKey.BATCH_FAILED.with(failures.size(), total)),
          Map.of("stored", List.copyOf(batch.getStored().keySet())),
          failures);
    }
    if (exception instanceof DataValidationException invalid) {
      List<ValidationError> errors =
          invalid.getErrors().stream()
              .map(
                  error ->
                      new ValidationError(
                          error.field(),
                          translation.translate(Message.of(error)).orElse(error.message())))
              .toList();
      String summary =
          errors.equals(invalid.getErrors())
              ? Objects.toString(invalid.getMessage(), "")
              : requireNonNull(new DataValidationException(errors).getMessage());
      return new ErrorAnswer(status, summary, membersOf(errors), Map.of());
    }
    Map<String, Object> members = Map.of();
    if (exception instanceof DataConflictException conflict) {
      String why =
          translation.textOf(
              conflict instanceof UnmetConditionException
                  ? MessageKey.UNMET_CONDITION
                  : MessageKey.ALREADY_TAKEN);
      members =
          membersOf(
              conflict.getFields().stream().map(field -> new ValidationError(field, why)).toList());
    } else if (exception instanceof DataUnavailableException unavailable) {
      members = Map.of(OUTCOME_UNKNOWN, unavailable.isOutcomeUnknown());
    }
    return new ErrorAnswer(status, detailOf(exception, status, translation), members, Map.of());
  }

  /** Returns the members and, for a batch, the failures as {@code spelling} writes each. */
  public Map<String, Object> members(
      BiFunction<Integer, ErrorAnswer, Map<String, Object>> spelling) {
    Map<String, Object> all = new LinkedHashMap<>(members);
    if (!failures.isEmpty()) {
      all.put(
          "failures",
          failures.entrySet().stream()
              .map(row -> spelling.apply(row.getKey(), row.getValue()))
              .toList());
    }
    return all;
  }

  private static String detailOf(
      DataException exception, ErrorStatus status, Translator translation) {
    // The messages of other failures name tables, classes or stored values.
    return status == ErrorStatus.FAILED
        ? translation.textOf(
            Progress.isNoted(exception, MessageKey.WRITTEN_BUT_UNREADABLE.text())
                ? MessageKey.WRITTEN_BUT_UNREADABLE
                : MessageKey.FAILED)
        : translation
            .translate(messageOf(exception))
            .orElse(Objects.toString(exception.getMessage(), ""));
  }

  private static Message messageOf(DataException exception) {
    if (exception instanceof DataUnavailableException unavailable) {
      return unavailable.isOutcomeUnknown() ? MessageKey.OUTCOME_UNKNOWN : MessageKey.UNAVAILABLE;
    }
    return exception instanceof BodyTooLargeException tooLarge
        ? MessageKey.BODY_TOO_LARGE.with(tooLarge.getMaxBytes())
        : Message.of(exception);
  }

  private static Map<String, Object> membersOf(List<ValidationError> errors) {
    return Map.of(
        ERRORS,
        errors.stream()
            .map(error -> new TreeMap<>(Map.of(FIELD, error.field(), MESSAGE, error.message())))
            .toList());
  }
}
