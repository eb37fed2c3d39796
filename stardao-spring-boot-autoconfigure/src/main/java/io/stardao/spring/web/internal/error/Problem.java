package io.stardao.spring.web.internal.error;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonInclude;
import io.stardao.exception.DataException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.http.internal.ErrorAnswer;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ProblemDetail;

/**
 * An answer encoded as problem details. The annotations are its own, so that the form is the same
 * on a mapper without Spring's mix-in.
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public final class Problem extends ProblemDetail {
  // By name, since that class needs the Servlet API.
  private static final Log LOG = LogFactory.getLog("io.stardao.spring.web.StardaoExceptionHandler");

  public Problem(ErrorAnswer answer) {
    super(answer.status().code());
    setDetail(answer.message());
    answer.members(Problem::failure).forEach(this::setProperty);
  }

  /** Logs what the answer does not show, and returns true, if the fault is the server's. */
  public static boolean logIfServerError(
      ProblemDetail problem, DataException exception, Throwable thrown) {
    if (!HttpStatusCode.valueOf(problem.getStatus()).is5xxServerError()) {
      return false;
    }
    if (exception instanceof DataUnavailableException) {
      // One line, since an outage fails every request.
      LOG.warn(exception.getMessage() + ": " + exception.getCause());
    } else {
      LOG.error("A request failed with status " + problem.getStatus(), thrown);
    }
    return true;
  }

  private static Map<String, Object> failure(int index, ErrorAnswer row) {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("index", index);
    members.put("status", row.status().code());
    members.put("detail", row.message());
    members.putAll(row.members(Problem::failure));
    return members;
  }

  @Override
  @JsonAnyGetter
  public @Nullable Map<String, @Nullable Object> getProperties() {
    return super.getProperties();
  }
}
