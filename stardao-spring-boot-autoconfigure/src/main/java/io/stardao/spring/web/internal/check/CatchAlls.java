package io.stardao.spring.web.internal.check;

import static java.util.Objects.requireNonNull;

import io.stardao.http.internal.ErrorStatus;
import io.stardao.spring.internal.StartupCheck.Risk;
import io.stardao.spring.web.internal.BodyParameters;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;

/**
 * Finds the exception handlers that catch ours only as {@code Exception} or its like, and so turn a
 * 400 into their 500.
 */
public final class CatchAlls {
  private CatchAlls() {}

  /**
   * Returns true if {@code handler} names no class of {@code thrown} below {@code
   * RuntimeException}.
   */
  public static boolean isCatchAll(Method handler, List<Class<?>> thrown) {
    Class<?>[] named =
        requireNonNull(AnnotatedElementUtils.findMergedAnnotation(handler, ExceptionHandler.class))
            .exception();
    return Arrays.stream(named.length > 0 ? named : handler.getParameterTypes())
        .filter(caught -> thrown.stream().anyMatch(caught::isAssignableFrom))
        .allMatch(caught -> caught.isAssignableFrom(RuntimeException.class));
  }

  /** Asks in Spring's order: the controller itself, then each advice that applies to it. */
  public static Stream<Risk> risks(Stream<HandlerMethod> handlers, ApplicationContext context) {
    Map<Class<?>, ExceptionHandlerMethodResolver> resolvers = new HashMap<>();
    List<ControllerAdviceBean> advice = ControllerAdviceBean.findAnnotatedBeans(context);
    // Object stands for a functional route, which only an advice without selectors serves.
    return Stream.concat(
            Stream.of(Object.class), handlers.map(HandlerMethod::getBeanType).distinct())
        .map(
            controller ->
                Stream.<Class<?>>concat(
                        Stream.of(controller),
                        advice.stream()
                            .filter(each -> each.isApplicableToBeanType(controller))
                            .map(ControllerAdviceBean::getBeanType))
                    .map(
                        type ->
                            resolvers.computeIfAbsent(type, ExceptionHandlerMethodResolver::new))
                    .toList())
        .flatMap(CatchAlls::winningCatchAlls)
        .map(
            handler ->
                new Risk(
                    BodyParameters.nameOf(handler.getDeclaringClass(), handler),
                    "catches Stardao's exceptions only as Exception or RuntimeException, so a 400 or a 404 gets its answer",
                    "Set spring.stardao.web.errors-first=true, or handle DataException beside it"));
  }

  private static Stream<Method> winningCatchAlls(List<ExceptionHandlerMethodResolver> inOrder) {
    return Arrays.stream(ErrorStatus.values())
        .filter(status -> status != ErrorStatus.FAILED)
        .map(ErrorStatus::thrown)
        .flatMap(
            thrown ->
                inOrder.stream()
                    .flatMap(
                        resolver ->
                            Stream.ofNullable(resolver.resolveMethodByExceptionType(thrown)))
                    .limit(1)
                    .filter(handler -> isCatchAll(handler, List.of(thrown))));
  }
}
