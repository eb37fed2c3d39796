package io.stardao.jersey;

import io.stardao.exception.DataException;
import io.stardao.http.internal.ErrorAnswer;
import io.stardao.http.internal.ErrorStatus;
import io.stardao.message.internal.Translator;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Encodes an answer as {@code {"code","message"}}, with {@code "errors"} where it has any. */
final class ErrorAnswers {
  private static final System.Logger LOG = System.getLogger(DataExceptionMapper.class.getName());

  private ErrorAnswers() {}

  static Response of(DataException e) {
    ErrorAnswer answer = ErrorAnswer.of(e, Translator.NONE);
    int code = answer.status().code();
    if (Response.Status.Family.familyOf(code) == Response.Status.Family.SERVER_ERROR) {
      LOG.log(
          answer.status() == ErrorStatus.UNAVAILABLE
              ? System.Logger.Level.WARNING
              : System.Logger.Level.ERROR,
          "A request failed in the data layer",
          e);
    }
    return Response.status(code)
        .type(MediaType.APPLICATION_JSON_TYPE)
        .entity(bodyOf(answer))
        .build();
  }

  private static Map<String, Object> bodyOf(ErrorAnswer answer) {
    Map<String, Object> body = new LinkedHashMap<>();
    body.put("code", answer.status().code());
    body.put("message", answer.message());
    body.putAll(answer.members(ErrorAnswers::failure));
    if (answer.status() == ErrorStatus.CONFLICT) {
      body.remove(ErrorAnswer.ERRORS, List.of());
    }
    return body;
  }

  private static Map<String, Object> failure(int index, ErrorAnswer row) {
    Map<String, Object> body = bodyOf(row);
    body.put("index", index);
    return body;
  }
}
