package io.stardao.jersey;

import io.stardao.exception.DataValidationException;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;

/** Answers refused input with 400 and {@code {"code","message","errors":[{"field","message"}]}}. */
@Provider
public class DataValidationExceptionMapper implements ExceptionMapper<DataValidationException> {
  /** Creates the mapper. It works alone, and {@link StardaoFeature} registers it. */
  public DataValidationExceptionMapper() {}

  @Override
  public Response toResponse(DataValidationException exception) {
    return ErrorAnswers.of(exception);
  }
}
