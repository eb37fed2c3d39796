package io.stardao.spring.web.internal.body;

import static java.util.Objects.requireNonNull;

import io.stardao.exception.ValidationError;
import io.stardao.http.internal.BodyChecks;
import io.stardao.http.internal.BodyContents;
import io.stardao.http.internal.ValidCreateBody;
import io.stardao.http.internal.ValidationHints;
import io.stardao.model.ModelDescriptor;
import io.stardao.model.internal.OptionalForm;
import io.stardao.model.internal.Partials;
import io.stardao.spring.internal.DaoBeans;
import io.stardao.spring.internal.StartupCheck;
import io.stardao.spring.web.internal.BodyParameters;
import io.stardao.update.internal.Messages;
import io.stardao.validation.ModelValidator;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpEntity;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.validation.BindingResult;
import org.springframework.validation.Errors;
import org.springframework.validation.FieldError;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;

/**
 * Has Spring resolve the bodies that are ours, and reports one that cannot be read as a {@link
 * DataValidationException}. Done here, other handlers keep Spring's exception and its answer.
 */
final class BodyResolver implements HandlerMethodArgumentResolver {
  private final Map<MethodParameter, ValidCreateParameter> validCreates = new ConcurrentHashMap<>();
  private final HandlerMethodArgumentResolver standard;
  private final List<HttpMessageConverter<?>> converters;
  private final ApplicationContext context;

  BodyResolver(
      HandlerMethodArgumentResolver standard,
      List<HttpMessageConverter<?>> converters,
      ApplicationContext context) {
    this.standard = standard;
    this.converters = converters;
    this.context = context;
  }

  @Override
  public boolean supportsParameter(MethodParameter parameter) {
    return BodyParameters.isGuarded(parameter) || validatesPartials(parameter);
  }

  @Override
  public @Nullable Object resolveArgument(
      MethodParameter parameter,
      @Nullable ModelAndViewContainer container,
      NativeWebRequest request,
      @Nullable WebDataBinderFactory binders)
      throws Exception {
    MethodParameter shown =
        BodyParameters.isValidCreate(parameter)
            ? validCreates.computeIfAbsent(parameter, this::asCreate)
            : parameter;
    Object argument;
    try {
      argument = standard.resolveArgument(shown, container, request, binders);
    } catch (HttpMessageNotReadableException e) {
      throw BodyParameters.isGuarded(parameter)
          ? BodyGuard.refusal(e, BodyParameters.bodyType(shown))
          : e;
    }
    Object body =
        argument instanceof HttpEntity<?> entity ? entity.getBody() : OptionalForm.unwrap(argument);
    if (body == null
        && argument instanceof HttpEntity
        && BodyParameters.needsEntityBody(parameter)) {
      throw BodyGuard.absent(BodyParameters.bodyType(shown));
    }
    if (body != null && validatesPartials(parameter)) {
      List<ValidationError> errors = errorsOfPartials(body, parameter);
      MethodParameter next =
          BodyParameters.beside(parameter)
              .skip(parameter.getParameterIndex() + 1L)
              .findFirst()
              .orElse(null);
      if (next != null && Errors.class.isAssignableFrom(next.getParameterType())) {
        BindingResult result =
            (BindingResult)
                requireNonNull(standard.resolveArgument(next, container, request, binders));
        errors.forEach(
            error ->
                result.addError(
                    new FieldError(result.getObjectName(), error.field(), error.message())));
      } else {
        Messages.refuse(errors);
      }
    }
    return argument;
  }

  private ValidCreateParameter asCreate(MethodParameter parameter) {
    List<ModelDescriptor<?, ?>> daos = DaoBeans.modelsIn(context.getBeanProvider(DaoBeans.class));
    StartupCheck.Risk flaw = ValidCreates.flawOf(parameter, daos);
    if (flaw != null) {
      throw flaw.toFailure();
    }
    ValidCreateBody body =
        new ValidCreateBody(
            Partials.describe(ValidCreates.partialOf(parameter), daos),
            ValidCreates.isList(parameter),
            context.getBean(ModelValidator.class),
            parameter.getParameterAnnotations());
    return new ValidCreateParameter(parameter, body, converters);
  }

  private static boolean validatesPartials(MethodParameter parameter) {
    return BodyParameters.takesBody(parameter)
        && !BodyParameters.isValidCreate(parameter)
        && BodyContents.PARTIALS.areIn(BodyParameters.bodyType(parameter))
        && ValidationHints.asksForValidation(
            parameter.getParameterAnnotations(), parameter.getParameter().getAnnotatedType());
  }

  private List<ValidationError> errorsOfPartials(Object body, MethodParameter parameter) {
    Type type = BodyParameters.bodyType(parameter);
    HttpMessageConverter<?> reader =
        BodyConverters.readerOf(
            converters, ResolvableType.forType(type), MediaType.APPLICATION_JSON);
    return BodyChecks.errorsOfPartials(
        body,
        type,
        context.getBean(BodyGuard.class).mapperOf(reader).names(),
        context.getBean(ModelValidator.class),
        ValidationHints.groupsOf(parameter.getParameterAnnotations()));
  }
}
