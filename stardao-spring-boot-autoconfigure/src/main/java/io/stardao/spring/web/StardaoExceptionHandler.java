package io.stardao.spring.web;

import io.stardao.exception.DataException;
import io.stardao.http.internal.ErrorAnswer;
import io.stardao.spring.web.internal.error.Problem;
import io.stardao.spring.web.internal.error.Translation;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;
import org.springframework.context.MessageSource;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.context.support.DelegatingMessageSource;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.Order;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.filter.ServerHttpObservationFilter;

/**
 * Answers each {@link DataException} with RFC 9457 problem details. It comes last, so any {@code
 * ExceptionHandler} of the application's wins. A bean of a subclass replaces it.
 */
@ControllerAdvice
@Order(Ordered.LOWEST_PRECEDENCE)
public class StardaoExceptionHandler {

  private MessageSource messages = new DelegatingMessageSource();

  /** Creates the handler. */
  public StardaoExceptionHandler() {}

  @Autowired
  void translateWith(ApplicationContext context) {
    this.messages = context;
  }

  /**
   * Returns the answer to {@code exception}, whose status becomes the response's. It holds no stack
   * trace, table name or stored data.
   */
  protected ProblemDetail toProblemDetail(DataException exception) {
    return new Problem(
        ErrorAnswer.of(exception, new Translation(messages, LocaleContextHolder.getLocale())));
  }

  @ExceptionHandler(DataException.class)
  ResponseEntity<ProblemDetail> handle(
      DataException exception, Exception thrown, HttpServletRequest request) throws Exception {
    // Spring matches causes too, but the application may have wrapped ours to choose its own
    // status.
    if (thrown instanceof ErrorResponse
        || AnnotatedElementUtils.hasAnnotation(thrown.getClass(), ResponseStatus.class)) {
      throw thrown;
    }
    ProblemDetail problem = toProblemDetail(exception);
    if (Problem.logIfServerError(problem, exception, thrown)) {
      ServerHttpObservationFilter.findObservationContext(request)
          .ifPresent(observed -> observed.setError(exception));
    }
    return ResponseEntity.status(problem.getStatus())
        .contentType(MediaType.APPLICATION_PROBLEM_JSON)
        .body(problem);
  }
}
