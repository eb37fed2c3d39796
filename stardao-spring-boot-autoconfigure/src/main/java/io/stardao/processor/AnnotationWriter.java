package io.stardao.processor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;

/** Encodes the annotations that give a partial and its builder the same JSON shape. */
final class AnnotationWriter {
  private final SourceModel model;
  private final SourceNames names;

  AnnotationWriter(SourceModel model, SourceNames names) {
    this.model = model;
    this.names = names;
  }

  /** The lines above the partial and above its builder. */
  String ofClass() {
    String autoDetect = jackson("JsonAutoDetect");
    String none =
        Stream.of("field", "getter", "isGetter", "setter", "creator")
            .map(kind -> "\n    %sVisibility = %s.Visibility.NONE".formatted(kind, autoDetect))
            .collect(Collectors.joining(","));
    List<String> lines = new ArrayList<>();
    lines.add("@%s(%s)".formatted(autoDetect, none));
    lines.add("@%1$s(%1$s.Include.NON_ABSENT)".formatted(jackson("JsonInclude")));
    CopiedAnnotations.ofClass(model).forEach(annotation -> lines.add(copy(annotation)));
    return String.join("\n", lines);
  }

  /** The lines above a property's field. */
  String ofField(SourceProperty property, JsonShape json) {
    List<String> lines = new ArrayList<>();
    lines.add(jsonProperty(property, json));
    if (json.hidden()) {
      lines.add("@" + jackson("JsonIgnore"));
    }
    if (!json.aliases().isEmpty()) {
      String aliases = json.aliases().stream().map(this::literal).collect(Collectors.joining(", "));
      lines.add("@%s({%s})".formatted(jackson("JsonAlias"), aliases));
    }
    json.contentNulls()
        .map(nulls -> "contentNulls = " + jackson("Nulls") + "." + nulls)
        .ifPresent(attribute -> lines.add(annotation(jackson("JsonSetter"), List.of(attribute))));
    json.copied().forEach(annotation -> lines.add(copy(annotation)));
    return String.join("\n", lines);
  }

  String ofCreator() {
    return "@%1$s(mode = %1$s.Mode.DELEGATING)".formatted(jackson("JsonCreator"));
  }

  // No name unless one is needed, because an explicit name escapes the naming strategy.
  private String jsonProperty(SourceProperty property, JsonShape json) {
    String type = jackson("JsonProperty");
    List<String> attributes = new ArrayList<>();
    json.name()
        .or(() -> property.isKeyword() ? Optional.of(property.name()) : Optional.empty())
        .ifPresent(name -> attributes.add("value = " + literal(name)));
    json.access().ifPresent(access -> attributes.add("access = " + type + ".Access." + access));
    return annotation(type, attributes);
  }

  private String copy(AnnotationMirror annotation) {
    return annotation(
        names.of(annotation.getAnnotationType()),
        annotation.getElementValues().entrySet().stream()
            .map(entry -> entry.getKey().getSimpleName() + " = " + copy(entry.getValue()))
            .toList());
  }

  private String copy(AnnotationValue annotationValue) {
    Object value = annotationValue.getValue();
    if (value instanceof TypeMirror type) {
      return names.of(model.types().erasure(type)) + ".class";
    }
    if (value instanceof VariableElement constant) {
      return names.inExpression(names.of(constant.asType())) + "." + constant.getSimpleName();
    }
    if (value instanceof AnnotationMirror nested) {
      return copy(nested);
    }
    if (value instanceof List<?> items) {
      return items.stream()
          .map(item -> copy((AnnotationValue) item))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    return literal(value);
  }

  private static String annotation(String type, List<String> attributes) {
    return "@" + type + (attributes.isEmpty() ? "" : "(" + String.join(", ", attributes) + ")");
  }

  private String literal(Object constant) {
    return model.elements().getConstantExpression(constant);
  }

  private String jackson(String simpleName) {
    return names.of(Annotations.JACKSON + simpleName);
  }
}
