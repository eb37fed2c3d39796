package io.stardao.processor;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * The annotations of several elements merged as Jackson merges them: the first of each type wins,
 * and a {@code @JacksonAnnotationsInside} bundle counts as its contents. They are looked up by
 * name, because neither Jackson nor Lombok need be on the processor path.
 */
final class Annotations {
  static final String STARDAO = "io.stardao.annotation.";
  static final String TENANT_ID = "io.stardao.tenant.TenantId";
  static final String JACKSON = "com.fasterxml.jackson.annotation.";
  private static final List<String> DATABIND =
      List.of("tools.jackson.databind.annotation.", "com.fasterxml.jackson.databind.annotation.");

  private final Map<String, AnnotationMirror> byType = new LinkedHashMap<>();

  private Annotations() {}

  static Annotations on(Element element) {
    return on(List.of(element));
  }

  static Annotations on(List<? extends Element> elements) {
    Annotations annotations = new Annotations();
    elements.forEach(annotations::add);
    return annotations;
  }

  private void add(Element element) {
    List<Element> bundles = new ArrayList<>();
    for (AnnotationMirror annotation : element.getAnnotationMirrors()) {
      if (byType.putIfAbsent(nameOf(annotation), annotation) == null && isBundle(annotation)) {
        bundles.add(annotation.getAnnotationType().asElement());
      }
    }
    bundles.forEach(this::add);
  }

  Stream<AnnotationMirror> all() {
    return byType.values().stream();
  }

  boolean has(String type) {
    return byType.containsKey(type);
  }

  Optional<AnnotationMirror> get(String type) {
    return Optional.ofNullable(byType.get(type));
  }

  Optional<AnnotationMirror> jackson(String simpleName) {
    return get(JACKSON + simpleName);
  }

  /** The databind annotations of this name: Jackson 3's, then Jackson 2's. */
  Stream<AnnotationMirror> databind(String simpleName) {
    return DATABIND.stream().flatMap(prefix -> get(prefix + simpleName).stream());
  }

  /** Whether one of Jackson's markers is present and not switched off by {@code value = false}. */
  boolean isOn(String simpleName) {
    return jackson(simpleName).filter(marker -> flag(marker, "value").orElse(true)).isPresent();
  }

  static boolean isOurs(String name) {
    return name.startsWith(STARDAO) || name.equals(TENANT_ID);
  }

  static String nameOf(AnnotationMirror annotation) {
    return ((TypeElement) annotation.getAnnotationType().asElement()).getQualifiedName().toString();
  }

  static boolean isDatabind(AnnotationMirror annotation) {
    return DATABIND.stream().anyMatch(nameOf(annotation)::startsWith);
  }

  static boolean isBundle(AnnotationMirror annotation) {
    return annotation.getAnnotationType().asElement().getAnnotationMirrors().stream()
        .anyMatch(meta -> nameOf(meta).equals(JACKSON + "JacksonAnnotationsInside"));
  }

  /** An attribute's value, unless it was left to its default. */
  static Optional<Object> value(AnnotationMirror annotation, String attribute) {
    return annotation.getElementValues().entrySet().stream()
        .filter(entry -> entry.getKey().getSimpleName().contentEquals(attribute))
        .findFirst()
        .map(entry -> entry.getValue().getValue());
  }

  /** A string attribute, or the name of an enum constant. */
  static Optional<String> text(AnnotationMirror annotation, String attribute) {
    return value(annotation, attribute)
        .map(value -> value instanceof Element constant ? constant.getSimpleName() : value)
        .map(Object::toString);
  }

  static Optional<Boolean> flag(AnnotationMirror annotation, String attribute) {
    return value(annotation, attribute).map(Boolean.TRUE::equals);
  }

  /** A class attribute, unless the class is yet to be generated. */
  static Optional<TypeElement> type(AnnotationMirror annotation, String attribute) {
    return value(annotation, attribute)
        .filter(value -> value instanceof TypeMirror type && type.getKind() == TypeKind.DECLARED)
        .map(type -> (TypeElement) ((DeclaredType) type).asElement());
  }

  static List<String> texts(AnnotationMirror annotation, String attribute) {
    return value(annotation, attribute).orElse(null) instanceof List<?> items
        ? items.stream().map(item -> ((AnnotationValue) item).getValue().toString()).toList()
        : List.of();
  }
}
