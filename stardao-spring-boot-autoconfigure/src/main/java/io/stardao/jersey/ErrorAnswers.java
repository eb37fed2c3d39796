package io.stardao.jersey;

import io.stardao.exception.BodyTooLargeException;
import io.stardao.exception.DataBatchException;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataException;
import io.stardao.exception.DataNotFoundException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.exception.DataValidationException;
import io.stardao.exception.StaleVersionException;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Words an exception as {@code {"code","message"}}, with {@code "errors"} where it has any. */
final class ErrorAnswers {
  private static final System.Logger LOG = System.getLogger(DataExceptionMapper.class.getName());

  private ErrorAnswers() {}

  static Response of(DataException e) {
    Response.Status status = statusOf(e);
    if (status.getFamily() == Response.Status.Family.SERVER_ERROR) {
      LOG.log(
          status == Response.Status.SERVICE_UNAVAILABLE
              ? System.Logger.Level.WARNING
              : System.Logger.Level.ERROR,
          "A request failed in the data layer",
          e);
    }
    return Response.status(status).type(MediaType.APPLICATION_JSON_TYPE).entity(bodyOf(e)).build();
  }

  /** Maps, so that no naming strategy of the application's mapper changes the names. */
  private static Map<String, Object> bodyOf(DataException e) {
    Response.Status status = statusOf(e);
    Map<String, Object> body = new LinkedHashMap<>();
    body.put("code", status.getStatusCode());
    // The other messages name tables, classes or stored values.
    body.put(
        "message",
        status == Response.Status.INTERNAL_SERVER_ERROR
            ? "The data could not be read or written"
            : Objects.toString(e.getMessage(), status.getReasonPhrase()));
    if (e instanceof DataValidationException invalid) {
      body.put(
          "errors",
          invalid.getErrors().stream()
              .map(error -> error(error.field(), error.message()))
              .toList());
    } else if (e instanceof DataConflictException conflict && !conflict.getFields().isEmpty()) {
      body.put(
          "errors",
          conflict.getFields().stream().map(field -> error(field, "is already taken")).toList());
    } else if (e instanceof DataUnavailableException unavailable) {
      body.put("outcomeUnknown", unavailable.isOutcomeUnknown());
    } else if (e instanceof DataBatchException batch) {
      int failed = batch.getFailures().size();
      body.put(
          "message",
          failed + " of " + (failed + batch.getStored().size()) + " rows were not stored");
      body.put("stored", List.copyOf(batch.getStored().keySet()));
      body.put(
          "failures", batch.getFailures().entrySet().stream().map(ErrorAnswers::failure).toList());
    }
    return body;
  }

  private static Map<String, Object> failure(Map.Entry<Integer, DataException> row) {
    Map<String, Object> body = bodyOf(row.getValue());
    body.put("index", row.getKey());
    return body;
  }

  private static Map<String, String> error(String field, String message) {
    return new TreeMap<>(Map.of("field", field, "message", message));
  }

  private static Response.Status statusOf(DataException e) {
    if (e instanceof DataBatchException batch) {
      // The highest, so that a fault of the server is not passed off as the client's.
      return batch.getFailures().values().stream()
          .map(ErrorAnswers::statusOf)
          .max(Comparator.comparingInt(Response.Status::getStatusCode))
          .orElseThrow();
    }
    if (e instanceof DataValidationException) {
      return Response.Status.BAD_REQUEST;
    }
    if (e instanceof DataNotFoundException) {
      return Response.Status.NOT_FOUND;
    }
    if (e instanceof DataConflictException) {
      return Response.Status.CONFLICT;
    }
    if (e instanceof StaleVersionException) {
      return Response.Status.PRECONDITION_FAILED;
    }
    if (e instanceof BodyTooLargeException) {
      return Response.Status.REQUEST_ENTITY_TOO_LARGE;
    }
    return e instanceof DataUnavailableException
        ? Response.Status.SERVICE_UNAVAILABLE
        : Response.Status.INTERNAL_SERVER_ERROR;
  }
}
