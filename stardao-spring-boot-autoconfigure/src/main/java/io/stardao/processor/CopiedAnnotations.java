package io.stardao.processor;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;

/** Chooses the annotations that a partial repeats. Constraints stay behind, on the model. */
final class CopiedAnnotations {
  private static final Set<String> LEFT_BEHIND =
      Set.of(
          // The partial writes its own.
          "JsonProperty",
          "JsonSetter",
          "JsonAlias",
          "JsonInclude",
          // These would hide a value, make one up, or stand for the whole object.
          "JsonIgnore",
          "JacksonInject",
          "JsonMerge",
          "JsonManagedReference",
          "JsonValue",
          "JsonKey");

  private CopiedAnnotations() {}

  static List<AnnotationMirror> ofClass(SourceModel model) {
    Annotations annotations = model.annotations();
    // Dropwizard's naming strategy looks for its marker on the class that declares each member.
    Stream<AnnotationMirror> snakeCase =
        annotations
            .all()
            .filter(each -> Annotations.nameOf(each).equals("io.dropwizard.jackson.JsonSnakeCase"))
            .limit(1);
    return Stream.of(
            annotations.databind("JsonNaming"), annotations.jackson("JsonView").stream(), snakeCase)
        .flatMap(each -> each)
        .toList();
  }

  static List<AnnotationMirror> ofProperty(Annotations annotations) {
    return annotations.all().filter(each -> isWanted(each) && fitsField(each)).toList();
  }

  private static boolean isWanted(AnnotationMirror annotation) {
    String name = Annotations.nameOf(annotation);
    if (name.startsWith(Annotations.JACKSON)) {
      return !isLeftBehind(annotation);
    }
    if (Annotations.isBundle(annotation)) {
      // Its contents are copied one by one, but a serializer may read the bundle's own attributes.
      Annotations contents = Annotations.on(annotation.getAnnotationType().asElement());
      return contents.all().anyMatch(Annotations::isDatabind)
          && contents.all().noneMatch(CopiedAnnotations::isLeftBehind)
          && !contents.has("jakarta.validation.Constraint");
    }
    return Annotations.isOurs(name) || Annotations.isDatabind(annotation);
  }

  private static boolean isLeftBehind(AnnotationMirror annotation) {
    String name = Annotations.nameOf(annotation);
    return name.startsWith(Annotations.JACKSON)
        && LEFT_BEHIND.contains(name.substring(Annotations.JACKSON.length()));
  }

  private static boolean fitsField(AnnotationMirror annotation) {
    Target target = annotation.getAnnotationType().asElement().getAnnotation(Target.class);
    return target == null || Arrays.asList(target.value()).contains(ElementType.FIELD);
  }
}
