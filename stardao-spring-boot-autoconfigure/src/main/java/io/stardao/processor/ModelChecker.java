package io.stardao.processor;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;

/** Refuses a model whose partial would not compile, so that errors never land in generated code. */
final class ModelChecker {
  private static final Set<String> TAKEN_METHODS =
      Set.of(
          "builder",
          "toBuilder",
          "hashCode",
          "toString",
          "getClass",
          "clone",
          "finalize",
          "notify",
          "notifyAll",
          "wait");

  private final SourceModel model;

  ModelChecker(SourceModel model) {
    this.model = model;
  }

  /** Whether {@link #check} passes. A type that a later round may bring is still thrown for. */
  boolean accepts(List<SourceProperty> properties) {
    try {
      check(properties);
      return true;
    } catch (ModelException refused) {
      if (refused.mayResolveLater()) {
        throw refused;
      }
      return false;
    }
  }

  void check(List<SourceProperty> properties) {
    if (properties.isEmpty()) {
      throw model.error(
          "it has no properties. Add record components, abstract accessors, public fields, or"
              + " fields with public getters.");
    }
    Use ofModel = new Use(model.type(), "its declaration");
    checkType(model.type().asType(), ofModel);
    for (TypeParameterElement parameter : model.type().getTypeParameters()) {
      parameter.getBounds().forEach(bound -> checkType(bound, ofModel));
    }
    CopiedAnnotations.ofClass(model).forEach(annotation -> checkAnnotation(annotation, ofModel));
    Set<String> fields = new HashSet<>();
    Set<String> accessors = new HashSet<>(TAKEN_METHODS);
    for (SourceProperty property : properties) {
      Use use = new Use(property.site(), "property '" + property.name() + "'");
      if (!accessors.add(property.accessor().name())) {
        throw clash(use, "method " + property.accessor().name() + "()");
      }
      if (!fields.add(property.fieldName())) {
        throw clash(use, "field " + property.fieldName());
      }
      checkProperty(property, use);
    }
  }

  private void checkProperty(SourceProperty property, Use use) {
    if (property.accessor().element() instanceof ExecutableElement getter
        && !getter.getThrownTypes().stream().allMatch(this::isUnchecked)) {
      throw error(use, "has a getter that throws a checked exception. Remove the throws clause.");
    }
    if (SourceType.Wrapper.of(property.type().value()) == SourceType.Wrapper.OPTIONAL) {
      throw error(use, "is an Optional of an Optional, which JSON cannot express. Use just one.");
    }
    checkType(property.type().value(), use);
    property.json().copied().forEach(annotation -> checkAnnotation(annotation, use));
  }

  private boolean isUnchecked(TypeMirror thrown) {
    return model.isA(thrown, "java.lang.RuntimeException") || model.isA(thrown, "java.lang.Error");
  }

  private void checkType(TypeMirror type, Use use) {
    switch (type.getKind()) {
      case ERROR -> throw model.unresolved(use.site(), "the type " + type + " in " + use.name());
      case ARRAY -> checkType(((ArrayType) type).getComponentType(), use);
      case WILDCARD -> {
        WildcardType wildcard = (WildcardType) type;
        Stream.of(wildcard.getExtendsBound(), wildcard.getSuperBound())
            .filter(Objects::nonNull)
            .forEach(bound -> checkType(bound, use));
      }
      case TYPEVAR -> checkNotHidden(model.types().asElement(type).toString(), use);
      case DECLARED -> {
        DeclaredType declared = (DeclaredType) type;
        TypeElement element = (TypeElement) declared.asElement();
        if (!model.canSee(element)) {
          throw error(
              use,
              "uses %s, which %s cannot access. Make that type public."
                  .formatted(element.getQualifiedName(), model.partialName()));
        }
        checkNotHidden(element.getQualifiedName().toString(), use);
        checkType(declared.getEnclosingType(), use);
        declared.getTypeArguments().forEach(argument -> checkType(argument, use));
      }
      default -> {}
    }
  }

  // Only a type variable or a type in the default package has no longer name to fall back on.
  private void checkNotHidden(String name, Use use) {
    if (name.equals("Builder") || name.startsWith("Builder.")) {
      throw error(
          use,
          "uses a type named Builder, which the partial's own Builder would hide. Rename that"
              + " type, or move it into a package.");
    }
  }

  private void checkAnnotation(AnnotationMirror annotation, Use use) {
    checkType(annotation.getAnnotationType(), use);
    annotation.getElementValues().values().forEach(value -> checkValue(value, use));
  }

  private void checkValue(AnnotationValue annotationValue, Use use) {
    Object value = annotationValue.getValue();
    if (value instanceof TypeMirror type) {
      checkType(type, use);
    } else if (value instanceof VariableElement constant) {
      checkType(constant.asType(), use);
    } else if (value instanceof AnnotationMirror nested) {
      checkAnnotation(nested, use);
    } else if (value instanceof List<?> items) {
      items.forEach(item -> checkValue((AnnotationValue) item, use));
    } else if (value.equals("<error>")) {
      // All that javac tells of a class or a constant that it has not found.
      throw model.unresolved(use.site(), "a type named by an annotation on " + use.name());
    }
  }

  private ModelException clash(Use use, String member) {
    return error(
        use,
        "needs the %s, which %s already has. Rename the property; @JsonProperty keeps its JSON name."
            .formatted(member, model.partialName()));
  }

  private ModelException error(Use use, String causeAndFix) {
    return model.error(use.site(), use.name() + " " + causeAndFix);
  }

  /** The part of the model that is being checked, and what to call it in a message. */
  private record Use(Element site, String name) {}
}
