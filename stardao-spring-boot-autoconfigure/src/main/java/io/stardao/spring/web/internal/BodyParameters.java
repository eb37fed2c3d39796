package io.stardao.spring.web.internal;

import io.stardao.annotation.ValidCreate;
import io.stardao.http.internal.BodyContents;
import io.stardao.spring.internal.StartupCheck;
import io.stardao.update.ExpectedVersion;
import java.lang.reflect.Executable;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.core.GenericTypeResolver;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.SynthesizingMethodParameter;
import org.springframework.http.HttpEntity;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestPart;

/** Reads what a handler's parameter says about the request's body. */
public final class BodyParameters {
  private BodyParameters() {}

  public static boolean takesBody(MethodParameter parameter) {
    return parameter.hasParameterAnnotation(RequestBody.class)
        || parameter.hasParameterAnnotation(RequestPart.class)
        || HttpEntity.class.isAssignableFrom(parameter.getParameterType());
  }

  public static boolean isValidCreate(MethodParameter parameter) {
    return parameter.hasParameterAnnotation(ValidCreate.class);
  }

  /** Returns true if we bound and check its body. Any other is left exactly as it is. */
  public static boolean isGuarded(MethodParameter parameter) {
    return isValidCreate(parameter)
        || (takesBody(parameter) && BodyContents.CHANGES.areIn(bodyType(parameter)));
  }

  /**
   * Returns the parameter's type, with the arguments that its controller gives to a generic base
   * class.
   */
  static Type declaredType(MethodParameter parameter) {
    return GenericTypeResolver.resolveType(
        parameter.getGenericParameterType(), parameter.getContainingClass());
  }

  /** Returns the type that the body is read into. */
  public static Type bodyType(MethodParameter parameter) {
    Type type = declaredType(parameter);
    return isWrapped(parameter) && type instanceof ParameterizedType wrapper
        ? wrapper.getActualTypeArguments()[0]
        : type;
  }

  public static boolean isWrapped(MethodParameter parameter) {
    return parameter.getParameterType() == Optional.class
        || HttpEntity.class.isAssignableFrom(parameter.getParameterType());
  }

  /**
   * Spring has no {@code required} for an {@code HttpEntity}, so only an {@code Optional} lets its
   * body be absent.
   */
  public static boolean needsEntityBody(MethodParameter parameter) {
    return isGuarded(parameter)
        && ResolvableType.forType(bodyType(parameter)).toClass() != Optional.class;
  }

  public static boolean isExpectedVersion(MethodParameter parameter) {
    return parameter.nestedIfOptional().getNestedParameterType() == ExpectedVersion.class;
  }

  public static Object argumentFor(MethodParameter parameter, ExpectedVersion expected) {
    return parameter.getParameterType() == Optional.class
        ? Optional.of(expected).filter(ExpectedVersion::isPresent)
        : expected;
  }

  /** Returns the place of a handler as the start-up report names it. */
  public static String nameOf(Class<?> controller, Executable handler) {
    return controller.getName()
        + "."
        + handler.getName()
        + Arrays.stream(handler.getParameterTypes())
            .map(Class::getSimpleName)
            .collect(Collectors.joining(", ", "(", ")"));
  }

  public static StartupCheck.Risk risk(MethodParameter parameter, String problem, String remedy) {
    return new StartupCheck.Risk(
        nameOf(parameter.getContainingClass(), parameter.getExecutable()), problem, remedy);
  }

  /** Returns every parameter of the handler that has {@code parameter}. */
  public static Stream<MethodParameter> beside(MethodParameter parameter) {
    Executable handler = parameter.getExecutable();
    return IntStream.range(0, handler.getParameterCount())
        .mapToObj(index -> SynthesizingMethodParameter.forExecutable(handler, index));
  }
}
