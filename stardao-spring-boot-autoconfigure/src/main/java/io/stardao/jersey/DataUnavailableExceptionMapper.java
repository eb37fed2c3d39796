package io.stardao.jersey;

import io.stardao.exception.DataUnavailableException;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;

/**
 * Logs a store that is out of reach, and answers 503 with {@code {"code","message"}}. The message
 * says whether the write may have happened.
 */
@Provider
public class DataUnavailableExceptionMapper implements ExceptionMapper<DataUnavailableException> {
  /** Creates the mapper. It works alone, and {@link StardaoFeature} registers it. */
  public DataUnavailableExceptionMapper() {}

  @Override
  public Response toResponse(DataUnavailableException exception) {
    return ErrorAnswers.of(exception);
  }
}
