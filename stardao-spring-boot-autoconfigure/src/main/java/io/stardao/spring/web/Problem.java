package io.stardao.spring.web;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonInclude;
import io.stardao.exception.BodyTooLargeException;
import io.stardao.exception.DataBatchException;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataException;
import io.stardao.exception.DataNotFoundException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.exception.DataValidationException;
import io.stardao.exception.StaleVersionException;
import io.stardao.exception.ValidationError;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;

/**
 * The problem details of an exception. Members are maps and the annotations are its own, so that
 * the form is the same under any naming strategy and on a mapper without Spring's mix-in.
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
final class Problem extends ProblemDetail {
  private Problem(HttpStatus status, @Nullable String detail) {
    super(status.value());
    setDetail(detail);
  }

  static Problem of(DataException exception) {
    String message = exception.getMessage();
    if (exception instanceof DataValidationException invalid) {
      return new Problem(HttpStatus.BAD_REQUEST, message).withErrors(invalid.getErrors());
    }
    if (exception instanceof DataNotFoundException) {
      return new Problem(HttpStatus.NOT_FOUND, message);
    }
    if (exception instanceof DataConflictException conflict) {
      return new Problem(HttpStatus.CONFLICT, message)
          .withErrors(
              conflict.getFields().stream()
                  .map(field -> new ValidationError(field, "is already taken"))
                  .toList());
    }
    if (exception instanceof StaleVersionException) {
      return new Problem(HttpStatus.PRECONDITION_FAILED, message);
    }
    if (exception instanceof BodyTooLargeException) {
      return new Problem(HttpStatus.CONTENT_TOO_LARGE, message);
    }
    if (exception instanceof DataUnavailableException unavailable) {
      return new Problem(HttpStatus.SERVICE_UNAVAILABLE, message)
          .with("outcomeUnknown", unavailable.isOutcomeUnknown());
    }
    if (exception instanceof DataBatchException batch) {
      return ofBatch(batch);
    }
    // The other messages name tables, classes or stored values.
    return new Problem(HttpStatus.INTERNAL_SERVER_ERROR, "The data could not be read or written");
  }

  /**
   * The status is the highest of the rows', so that a server's fault is not passed off as the
   * client's.
   */
  private static Problem ofBatch(DataBatchException batch) {
    int status = 0;
    List<Map<String, @Nullable Object>> failures = new ArrayList<>();
    for (Map.Entry<Integer, DataException> failure : batch.getFailures().entrySet()) {
      Problem row = of(failure.getValue());
      status = Math.max(status, row.getStatus());
      Map<String, @Nullable Object> members = new LinkedHashMap<>();
      members.put("index", failure.getKey());
      members.put("status", row.getStatus());
      members.put("detail", row.getDetail());
      if (row.getProperties() != null) {
        members.putAll(row.getProperties());
      }
      failures.add(members);
    }
    int total = failures.size() + batch.getStored().size();
    return new Problem(
            HttpStatus.valueOf(status), failures.size() + " of " + total + " rows were not stored")
        .with("stored", List.copyOf(batch.getStored().keySet()))
        .with("failures", failures);
  }

  @Override
  @JsonAnyGetter
  public @Nullable Map<String, @Nullable Object> getProperties() {
    return super.getProperties();
  }

  private Problem withErrors(List<ValidationError> errors) {
    return with(
        "errors",
        errors.stream()
            .map(error -> new TreeMap<>(Map.of("field", error.field(), "message", error.message())))
            .toList());
  }

  private Problem with(String name, Object value) {
    setProperty(name, value);
    return this;
  }
}
