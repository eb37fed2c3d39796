package io.stardao.spring.web.internal.body;

import io.stardao.http.internal.ValidCreateBody;
import io.stardao.spring.web.internal.BodyParameters;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.converter.GenericHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;

/**
 * A {@code @ValidCreate} parameter as Spring's own resolver is shown it: the converter reads a
 * {@code Create}, which {@link ValidCreateAdvice} turns into the partial. So {@code required},
 * {@code @JsonView}, {@code BindingResult} and the application's advice work as for any body.
 */
final class ValidCreateParameter extends MethodParameter {
  private final MethodParameter declared;
  private final ValidCreateBody body;
  private final Type typeToRead;
  private final boolean genericConverter;

  private ValidCreateParameter(ValidCreateParameter original) {
    super(original);
    this.declared = original.declared;
    this.body = original.body;
    this.typeToRead = original.typeToRead;
    this.genericConverter = original.genericConverter;
  }

  ValidCreateParameter(
      MethodParameter declared, ValidCreateBody body, List<HttpMessageConverter<?>> converters) {
    super(declared);
    this.declared = declared;
    this.body = body;
    ResolvableType read =
        body.<ResolvableType>typeToRead(
            ResolvableType::forClass, ResolvableType::forClassWithGenerics);
    this.typeToRead =
        (BodyParameters.isWrapped(declared)
                ? ResolvableType.forClassWithGenerics(declared.getParameterType(), read)
                : read)
            .getType();
    this.genericConverter =
        BodyConverters.readerOf(converters, read, MediaType.APPLICATION_JSON)
            instanceof GenericHttpMessageConverter;
  }

  ValidCreateBody body() {
    return body;
  }

  @Override
  public Type getGenericParameterType() {
    return typeToRead;
  }

  /**
   * Spring passes this to each advice as the target type, and one may be waiting for the partial.
   * Only Jackson 2's kind of converter reads by it.
   */
  @Override
  public Type getNestedGenericParameterType() {
    return genericConverter
        ? super.getNestedGenericParameterType()
        : declared.nestedIfOptional().getNestedGenericParameterType();
  }

  @Override
  public Class<?> getNestedParameterType() {
    return getNestingLevel() == 1
        ? getParameterType()
        : declared.nestedIfOptional().getNestedParameterType();
  }

  @Override
  public Class<?> getContainingClass() {
    return declared.getContainingClass();
  }

  @Override
  public Annotation[] getParameterAnnotations() {
    return declared.getParameterAnnotations();
  }

  @Override
  public <A extends Annotation> @Nullable A getMethodAnnotation(Class<A> type) {
    return declared.getMethodAnnotation(type);
  }

  @Override
  public ValidCreateParameter clone() {
    return new ValidCreateParameter(this);
  }
}
