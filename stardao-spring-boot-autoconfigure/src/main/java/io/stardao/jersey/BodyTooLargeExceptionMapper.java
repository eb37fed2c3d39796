package io.stardao.jersey;

import io.stardao.exception.BodyTooLargeException;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;

/** Answers a body over the limit with 413 and {@code {"code","message"}}. */
@Provider
public class BodyTooLargeExceptionMapper implements ExceptionMapper<BodyTooLargeException> {
  /** Creates the mapper. It works alone, and {@link StardaoFeature} registers it. */
  public BodyTooLargeExceptionMapper() {}

  @Override
  public Response toResponse(BodyTooLargeException exception) {
    return ErrorAnswers.of(exception);
  }
}
