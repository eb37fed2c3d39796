package io.stardao.exception;

import io.stardao.exception.internal.LogText;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The input was refused and nothing was written. HTTP 400. */
public class DataValidationException extends DataException {
  private static final int ERRORS_IN_MESSAGE = 10;

  private final List<ValidationError> errors;

  /** Creates an exception that lists {@code errors} in the order given. */
  public DataValidationException(List<ValidationError> errors) {
    this(errors, null);
  }

  /** Creates an exception that lists {@code errors} in the order given, with its cause. */
  public DataValidationException(List<ValidationError> errors, @Nullable Throwable cause) {
    super(summarize(errors), cause);
    this.errors = List.copyOf(errors);
  }

  /** Creates an exception with one error. An empty {@code field} stands for the whole input. */
  public DataValidationException(String field, String message) {
    this(field, message, null);
  }

  /** Creates an exception with one error and its cause. */
  public DataValidationException(String field, String message, @Nullable Throwable cause) {
    this(List.of(new ValidationError(field, message)), cause);
  }

  /** Returns the errors. The list cannot be changed. */
  public List<ValidationError> getErrors() {
    return errors;
  }

  private static String summarize(List<ValidationError> errors) {
    String shown =
        errors.stream()
            .limit(ERRORS_IN_MESSAGE)
            .map(error -> LogText.of(error.toString()))
            .collect(Collectors.joining("; "));
    int more = errors.size() - ERRORS_IN_MESSAGE;
    return more > 0 ? shown + "; and " + more + " more" : shown;
  }
}
