package io.stardao.spring.web;

import static java.util.Objects.requireNonNull;

import io.stardao.exception.DataException;
import io.stardao.spring.web.internal.check.CatchAlls;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.ServletInvocableHandlerMethod;

/**
 * Answers our exceptions where Spring would choose a catch-all. Ordering our advice first would not
 * do: it would beat the application's specific handlers too, and lose to a controller's own
 * catch-all.
 */
final class ErrorsFirstResolver extends ExceptionHandlerExceptionResolver {
  private static final Method HANDLE =
      requireNonNull(
          new ExceptionHandlerMethodResolver(StardaoExceptionHandler.class)
              .resolveMethodByExceptionType(DataException.class));

  private final StardaoExceptionHandler ours;

  ErrorsFirstResolver(StardaoExceptionHandler ours, HandlerExceptionResolverComposite spring) {
    this.ours = ours;
    setOrder(spring.getOrder() - 1);
    for (HandlerExceptionResolver resolver : spring.getExceptionResolvers()) {
      if (resolver instanceof ExceptionHandlerExceptionResolver standard) {
        setContentNegotiationManager(standard.getContentNegotiationManager());
        setArgumentResolvers(requireNonNull(standard.getArgumentResolvers()).getResolvers());
        setReturnValueHandlers(requireNonNull(standard.getReturnValueHandlers()).getHandlers());
      }
    }
  }

  @Override
  protected @Nullable ServletInvocableHandlerMethod getExceptionHandlerMethod(
      @Nullable HandlerMethod handler, Exception thrown, ServletWebRequest request) {
    List<Class<?>> chain = new ArrayList<>();
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      chain.add(cause.getClass());
    }
    if (chain.stream().noneMatch(DataException.class::isAssignableFrom)) {
      return null;
    }
    HandlerMethod chosen = super.getExceptionHandlerMethod(handler, thrown, request);
    return chosen != null && CatchAlls.isCatchAll(chosen.getMethod(), chain)
        ? new ServletInvocableHandlerMethod(ours, HANDLE)
        : null;
  }
}
