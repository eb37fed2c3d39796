package io.stardao.jersey;

import io.stardao.exception.DataException;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;

/**
 * Answers every Stardao exception that has a status of its own as its mapper does. Any other may
 * name a table or hold stored data, so it is logged and answered with 500 and a fixed message.
 */
@Provider
public class DataExceptionMapper implements ExceptionMapper<DataException> {
  /** Creates the mapper. It works alone, and {@link StardaoFeature} registers it. */
  public DataExceptionMapper() {}

  @Override
  public Response toResponse(DataException exception) {
    return ErrorAnswers.of(exception);
  }
}
