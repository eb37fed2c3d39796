package io.stardao.openapi;

import io.stardao.model.internal.Declarations;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A property's value, an element or a map value, with the annotations that speak of it.
 *
 * @param declarations its type, without an enclosing optional, in each place that declares it
 */
record AnnotatedValue(
    ValueType type, List<Annotation> annotations, List<AnnotatedType> declarations) {
  static AnnotatedValue of(Property property) {
    List<AnnotatedElement> elements = property.declarations().elements();
    return of(property.type(), elements, elements.stream().map(Declarations::typeOf).toList());
  }

  private static AnnotatedValue of(
      ValueType type, List<AnnotatedElement> members, List<AnnotatedType> declared) {
    List<AnnotatedType> unwrapped = declared.stream().map(AnnotatedValue::withoutOptional).toList();
    List<Annotation> annotations =
        Stream.of(members, declared, unwrapped)
            .<AnnotatedElement>flatMap(List::stream)
            .flatMap(element -> Arrays.stream(element.getAnnotations()))
            .distinct()
            .toList();
    return new AnnotatedValue(type, annotations, unwrapped);
  }

  private static AnnotatedType withoutOptional(AnnotatedType type) {
    return type instanceof AnnotatedParameterizedType generic
            && ((ParameterizedType) generic.getType()).getRawType() == Optional.class
        ? generic.getAnnotatedActualTypeArguments()[0]
        : type;
  }

  /** Returns its elements or map values. */
  AnnotatedValue content() {
    List<AnnotatedType> contents = new ArrayList<>();
    for (AnnotatedType declaration : declarations) {
      if (declaration instanceof AnnotatedParameterizedType generic) {
        AnnotatedType[] arguments = generic.getAnnotatedActualTypeArguments();
        contents.add(arguments[arguments.length - 1]);
      }
    }
    return of(type.content(), List.of(), contents);
  }

  /** Returns the one value that stands for it in JSON, under the constraints of both. */
  AnnotatedValue delegated() {
    Property own = type.delegate().property();
    AnnotatedValue inner =
        own == null ? new AnnotatedValue(type.delegate().type(), List.of(), declarations) : of(own);
    return new AnnotatedValue(
        inner.type,
        Stream.concat(annotations.stream(), inner.annotations.stream()).toList(),
        inner.declarations);
  }

  <A extends Annotation> @Nullable A find(Class<A> wanted) {
    return annotations.stream()
        .filter(wanted::isInstance)
        .map(wanted::cast)
        .findFirst()
        .orElse(null);
  }

  /** Returns its {@code @Schema}, or null. */
  io.swagger.v3.oas.annotations.media.@Nullable Schema documentation() {
    return find(io.swagger.v3.oas.annotations.media.Schema.class);
  }

  /** Returns true if custom code or a {@code @Schema} decides its JSON, and not its Java type. */
  boolean isCustom(SchemaRole form) {
    var documented = documentation();
    boolean known =
        switch (type.kind()) {
          case ENUM -> true;
          case OPAQUE -> false;
          case DELEGATE ->
              !type.traits().ownWriter()
                  && !type.rawClass()
                      .isAnnotationPresent(io.swagger.v3.oas.annotations.media.Schema.class);
          case MODEL ->
              !type.traits().customSerialized()
                  || (form != SchemaRole.RESPONSE
                      && !type.traits().ownWriter()
                      && lifts(type.shape()));
          case SCALAR, MAP, SEQUENCE, ANY -> !type.traits().customSerialized();
        };
    return !known
        || (documented != null
            && (documented.implementation() != Void.class
                || !documented.type().isEmpty()
                || !documented.ref().isEmpty()));
  }

  private static boolean lifts(Shape shape) {
    return shape.extras() != null || KnownModels.unwraps(shape);
  }
}
