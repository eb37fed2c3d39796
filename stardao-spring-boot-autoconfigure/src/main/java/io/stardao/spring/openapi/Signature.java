package io.stardao.spring.openapi;

import io.stardao.annotation.ValidCreate;
import io.stardao.dao.Results;
import io.stardao.http.internal.BodyContents;
import io.stardao.http.internal.ReachableTypes;
import io.stardao.model.ModelDescriptor;
import io.stardao.model.internal.ListElements;
import io.stardao.model.internal.Partials;
import io.stardao.model.internal.Shape;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import java.lang.reflect.ParameterizedType;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.HttpEntity;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.method.HandlerMethod;

/** What the declaration of a handler shows of the rows that it takes and returns. */
final class Signature {
  private final HandlerMethod handler;
  private final List<ModelDescriptor<?, ?>> daos;
  private final ResolvableType result;

  Signature(HandlerMethod handler, List<ModelDescriptor<?, ?>> daos) {
    this.handler = handler;
    this.daos = daos;
    this.result = ResolvableType.forMethodParameter(handler.getReturnType());
  }

  boolean takesUpdates() {
    return parameters()
        .anyMatch(
            type ->
                BodyContents.UPDATES.areIn(type.getType())
                    || classesIn(type).anyMatch(Update.class::equals));
  }

  boolean takesCreates() {
    return Arrays.stream(handler.getMethodParameters())
            .anyMatch(parameter -> parameter.hasParameterAnnotation(ValidCreate.class))
        || (!takesUpdates()
            && parameters().anyMatch(type -> BodyContents.CHANGES.areIn(type.getType())));
  }

  boolean takesExpectedVersion() {
    return parameters().anyMatch(type -> type.toClass() == ExpectedVersion.class);
  }

  /** One If-Match cannot speak for a list or a map of updates. */
  boolean takesOneVersionedUpdate() {
    return singleUpdates()
        .map(update -> update.getGeneric(0).toClass())
        .anyMatch(
            partial ->
                isVersioned(Partials.modelOf(partial, daos))
                    || ListElements.holdersOf(partial, daos).stream()
                        .anyMatch(row -> isVersioned(row.rawClass())));
  }

  /** Returns true if the body is for one element of a row's list. */
  boolean takesElement() {
    return parameters()
        .map(Signature::unwrapped)
        .filter(type -> ReachableTypes.isChanges(type.toClass()))
        .anyMatch(type -> !ListElements.holdersOf(type.getGeneric(0).toClass(), daos).isEmpty());
  }

  /** Returns true if the whole body is one update, and the mapping leaves its media type open. */
  boolean takesMergePatch() {
    return singleUpdates().findAny().isPresent()
        && Arrays.stream(handler.getMethodParameters())
            .noneMatch(parameter -> parameter.hasParameterAnnotation(RequestPart.class))
        && mappings().allMatch(mapping -> mapping.consumes().length == 0);
  }

  boolean isGet() {
    return mappings()
        .flatMap(mapping -> Arrays.stream(mapping.method()))
        .distinct()
        .toList()
        .equals(List.of(RequestMethod.GET));
  }

  boolean returnsRows() {
    return modelsIn(result).findAny().isPresent();
  }

  boolean returnsPage() {
    return classesIn(result).anyMatch(Results.class::equals);
  }

  boolean returnsOneVersionedRow() {
    Class<?> row = unwrapped(result).toClass();
    return daos.stream().anyMatch(dao -> dao.getModelClass() == row) && isVersioned(row);
  }

  boolean returnsHeaders() {
    return classesIn(result).anyMatch(HttpEntity.class::isAssignableFrom);
  }

  /**
   * Returns the model that it takes or returns, or else the only one that its controller returns.
   */
  @Nullable Shape model() {
    return Stream.concat(parameters(), Stream.of(result))
        .flatMap(this::modelsIn)
        .findFirst()
        .or(this::onlyModelOfController)
        .map(Shape::find)
        .orElse(null);
  }

  private Optional<Class<?>> onlyModelOfController() {
    Class<?> controller = handler.getBeanType();
    List<Class<?>> models =
        Arrays.stream(controller.getDeclaredMethods())
            .map(method -> ResolvableType.forMethodReturnType(method, controller))
            .flatMap(this::modelsIn)
            .distinct()
            .toList();
    return models.size() == 1 ? Optional.of(models.get(0)) : Optional.empty();
  }

  private Stream<ResolvableType> parameters() {
    return Arrays.stream(handler.getMethodParameters()).map(ResolvableType::forMethodParameter);
  }

  private Stream<ResolvableType> singleUpdates() {
    return parameters().map(Signature::unwrapped).filter(type -> type.toClass() == Update.class);
  }

  private Stream<RequestMapping> mappings() {
    return Stream.of(
            handler.getMethodAnnotation(RequestMapping.class),
            AnnotatedElementUtils.findMergedAnnotation(handler.getBeanType(), RequestMapping.class))
        .filter(Objects::nonNull);
  }

  private Stream<Class<?>> modelsIn(ResolvableType type) {
    return classesIn(type)
        .flatMap(
            each ->
                daos.stream()
                    .filter(dao -> dao.getModelClass() == each || dao.getPartialClass() == each))
        .map(ModelDescriptor::getModelClass);
  }

  private static boolean isVersioned(Class<?> model) {
    Shape shape = Shape.find(model);
    return shape != null && shape.roles().version() != null;
  }

  private static ResolvableType unwrapped(ResolvableType type) {
    if (HttpEntity.class.isAssignableFrom(type.toClass())) {
      return unwrapped(type.as(HttpEntity.class).getGeneric(0));
    }
    return type.toClass() == Optional.class ? unwrapped(type.getGeneric(0)) : type;
  }

  /** Returns a type's class and those of its arguments, as in {@code ResponseEntity<List<Org>>}. */
  private static Stream<Class<?>> classesIn(ResolvableType type) {
    // Only arguments that are written out: the bound of a type variable may lead back to it.
    return Stream.concat(
        Stream.of(type.toClass()),
        type.getType() instanceof ParameterizedType
            ? Arrays.stream(type.getGenerics()).flatMap(Signature::classesIn)
            : Stream.empty());
  }
}
