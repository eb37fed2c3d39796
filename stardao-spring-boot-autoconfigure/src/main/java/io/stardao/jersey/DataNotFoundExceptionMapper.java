package io.stardao.jersey;

import io.stardao.exception.DataNotFoundException;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;

/** Answers a missing row with 404 and {@code {"code","message"}}. */
@Provider
public class DataNotFoundExceptionMapper implements ExceptionMapper<DataNotFoundException> {
  /** Creates the mapper. It works alone, and {@link StardaoFeature} registers it. */
  public DataNotFoundExceptionMapper() {}

  @Override
  public Response toResponse(DataNotFoundException exception) {
    return ErrorAnswers.of(exception);
  }
}
