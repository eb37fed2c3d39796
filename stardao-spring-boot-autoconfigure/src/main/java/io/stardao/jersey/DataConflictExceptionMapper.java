package io.stardao.jersey;

import io.stardao.exception.DataConflictException;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;

/** Answers a duplicate or a lost race with 409 and {@code {"code","message"}}. */
@Provider
public class DataConflictExceptionMapper implements ExceptionMapper<DataConflictException> {
  /** Creates the mapper. It works alone, and {@link StardaoFeature} registers it. */
  public DataConflictExceptionMapper() {}

  @Override
  public Response toResponse(DataConflictException exception) {
    return ErrorAnswers.of(exception);
  }
}
