package io.stardao.jersey;

import io.stardao.exception.StaleVersionException;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;

/** Answers an {@code If-Match} that does not hold with 412 and {@code {"code","message"}}. */
@Provider
public class StaleVersionExceptionMapper implements ExceptionMapper<StaleVersionException> {
  /** Creates the mapper. It works alone, and {@link StardaoFeature} registers it. */
  public StaleVersionExceptionMapper() {}

  @Override
  public Response toResponse(StaleVersionException exception) {
    return ErrorAnswers.of(exception);
  }
}
