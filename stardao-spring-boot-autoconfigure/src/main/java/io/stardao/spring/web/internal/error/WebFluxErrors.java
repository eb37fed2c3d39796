package io.stardao.spring.web.internal.error;

import io.stardao.exception.DataException;
import io.stardao.http.internal.ErrorAnswer;
import java.util.Locale;
import org.springframework.context.MessageSource;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.Ordered;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebExceptionHandler;
import reactor.core.publisher.Mono;
import tools.jackson.databind.json.JsonMapper;

/** Answers each {@link DataException} that the application leaves unhandled on WebFlux. */
public record WebFluxErrors(MessageSource messages) implements WebExceptionHandler, Ordered {
  /** Just before Boot's error page. */
  @Override
  public int getOrder() {
    return -2;
  }

  @Override
  public Mono<Void> handle(ServerWebExchange exchange, Throwable thrown) {
    ServerHttpResponse response = exchange.getResponse();
    if (!(thrown instanceof DataException exception) || response.isCommitted()) {
      return Mono.error(thrown);
    }
    Locale locale = LocaleContextHolder.getLocale(exchange.getLocaleContext());
    Problem problem = new Problem(ErrorAnswer.of(exception, new Translation(messages, locale)));
    Problem.logIfServerError(problem, exception, thrown);
    response.setRawStatusCode(problem.getStatus());
    response.getHeaders().setContentType(MediaType.APPLICATION_PROBLEM_JSON);
    return response.writeWith(
        Mono.just(response.bufferFactory().wrap(JsonMapper.shared().writeValueAsBytes(problem))));
  }
}
