package io.stardao.spring.web;

import io.stardao.annotation.ValidCreate;
import io.stardao.exception.DataException;
import io.stardao.exception.DataValidationException;
import io.stardao.exception.ValidationError;
import io.stardao.model.internal.FieldPath;
import io.stardao.update.internal.BodyReader;
import io.stardao.update.internal.Jackson3Binding;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DatabindException;

/**
 * Resolves the bodies that are ours, and reports one that cannot be read as a {@link
 * DataValidationException}. Done here, other handlers keep Spring's exception and its answer.
 */
final class BodyResolver implements HandlerMethodArgumentResolver {
  private final HandlerMethodArgumentResolver standard;
  private final CreateResolvers creates;

  BodyResolver(HandlerMethodArgumentResolver standard, CreateResolvers creates) {
    this.standard = standard;
    this.creates = creates;
  }

  @Override
  public boolean supportsParameter(MethodParameter parameter) {
    return BodyKind.of(parameter) != BodyKind.OTHER;
  }

  @Override
  public @Nullable Object resolveArgument(
      MethodParameter parameter,
      @Nullable ModelAndViewContainer container,
      NativeWebRequest request,
      @Nullable WebDataBinderFactory binders)
      throws Exception {
    HandlerMethodArgumentResolver resolver =
        parameter.hasParameterAnnotation(ValidCreate.class) ? creates.of(parameter) : standard;
    try {
      return resolver.resolveArgument(parameter, container, request, binders);
    } catch (HttpMessageNotReadableException e) {
      // Spring's exception must not stay in the chain of causes: its handlers would match it there.
      throw refusal(e.getCause(), BodyKind.of(parameter));
    }
  }

  private static DataException refusal(@Nullable Throwable cause, BodyKind kind) {
    if (cause == null) {
      return kind.isBulk()
          ? new DataValidationException("", "The body is required")
          : BodyReader.notAnObject();
    }
    if (!(cause instanceof JacksonException unreadable)) {
      return new DataValidationException("", "The body could not be read", cause);
    }
    String path = pathOf(unreadable);
    if (unreadable.getCause() instanceof DataValidationException inner) {
      return new DataValidationException(below(path, inner.getErrors()), inner.getCause());
    }
    if (unreadable instanceof DatabindException && kind.isBulk()) {
      return new DataValidationException(
          path,
          path.isEmpty() ? "The body does not have the expected form" : "is not valid",
          unreadable);
    }
    return Jackson3Binding.malformed(unreadable);
  }

  /** Returns {@code errors} as seen from a body that holds their object at {@code path}. */
  static List<ValidationError> below(String path, List<ValidationError> errors) {
    return errors.stream()
        .map(
            error ->
                new ValidationError(
                    error.field().isEmpty() ? path : FieldPath.property(path, error.field()),
                    error.message()))
        .toList();
  }

  private static String pathOf(JacksonException e) {
    String path = "";
    for (JacksonException.Reference step : e.getPath()) {
      String name = step.getPropertyName();
      path =
          name == null || step.from() instanceof Map
              ? FieldPath.element(path, name == null ? step.getIndex() : name)
              : FieldPath.property(path, name);
    }
    return path;
  }
}
