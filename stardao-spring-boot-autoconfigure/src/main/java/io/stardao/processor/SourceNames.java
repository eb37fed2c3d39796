package io.stardao.processor;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;

/**
 * Encodes types in one generated file, and collects its imports. The first type to ask for a simple
 * name gets it and the others are qualified, so a user's own {@code String} does no harm. Always
 * qualifying would not do: a property named {@code java} or {@code com} hides that package.
 */
final class SourceNames {
  private static final String NULLABLE = "org.jspecify.annotations.Nullable";

  private final SourceModel model;
  private final Map<String, String> owners = new HashMap<>();
  private final Set<String> imports = new TreeSet<>();
  private final Set<String> expressionStarts = new HashSet<>();

  SourceNames(SourceModel model, List<SourceProperty> properties) {
    this.model = model;
    owners.put("Builder", "");
    owners.put(model.partialName(), "");
    model.type().getTypeParameters().forEach(each -> owners.put(each.toString(), ""));
    properties.forEach(property -> owners.put(property.fieldName(), ""));
  }

  Set<String> imports() {
    return imports;
  }

  /** Notes that a spelled type starts an expression, where a field of its name would hide it. */
  String inExpression(String type) {
    expressionStarts.add(type.split("\\.", 2)[0]);
    return type;
  }

  boolean startsExpression(String name) {
    return expressionStarts.contains(name);
  }

  /** The name to write for a top-level type. */
  String of(String qualifiedName) {
    int dot = qualifiedName.lastIndexOf('.');
    String simpleName = qualifiedName.substring(dot + 1);
    // A type in the default package cannot be qualified, so its name is always its own.
    if (dot < 0 || (model.packageName().isEmpty() && model.hasType(simpleName))) {
      return qualifiedName;
    }
    if (!owners.computeIfAbsent(simpleName, name -> qualifiedName).equals(qualifiedName)) {
      return qualifiedName;
    }
    // Even java.lang is imported, since a type in the model's package would win over it.
    if (!qualifiedName.substring(0, dot).equals(model.packageName())) {
      imports.add(qualifiedName);
    }
    return simpleName;
  }

  String of(Class<?> type) {
    return of(type.getName());
  }

  String of(TypeElement type) {
    return type.getEnclosingElement() instanceof TypeElement outer
        ? of(outer) + "." + type.getSimpleName()
        : of(type.getQualifiedName().toString());
  }

  /** The type without its annotations, which are constraints or nullness and do not carry over. */
  String of(TypeMirror type) {
    return switch (type.getKind()) {
      case DECLARED -> ofDeclared((DeclaredType) type);
      case ARRAY -> of(((ArrayType) type).getComponentType()) + "[]";
      case WILDCARD -> ofWildcard((WildcardType) type);
      case TYPEVAR -> model.types().asElement(type).getSimpleName().toString();
      default -> type.getKind().name().toLowerCase(Locale.ROOT);
    };
  }

  private String ofDeclared(DeclaredType type) {
    String name =
        type.getEnclosingType().getKind() == TypeKind.DECLARED
            ? of(type.getEnclosingType()) + "." + type.asElement().getSimpleName()
            : of((TypeElement) type.asElement());
    return name + angled(type.getTypeArguments().stream().map(this::of).toList());
  }

  private String ofWildcard(WildcardType type) {
    if (type.getExtendsBound() != null) {
      return "? extends " + of(type.getExtendsBound());
    }
    return type.getSuperBound() == null ? "?" : "? super " + of(type.getSuperBound());
  }

  /** The model's type parameters as they are declared: {@code <T extends Number>}, or nothing. */
  String typeParameters() {
    return angled(model.type().getTypeParameters().stream().map(this::declare).toList());
  }

  /** The model's type parameters as they are used: {@code <T>}, or nothing. */
  String typeArguments() {
    return angled(model.type().getTypeParameters().stream().map(Object::toString).toList());
  }

  private String declare(TypeParameterElement parameter) {
    List<? extends TypeMirror> bounds = parameter.getBounds();
    return bounds.stream().map(SourceType::nameOf).allMatch("java.lang.Object"::equals)
        ? parameter.toString()
        : parameter
            + " extends "
            + bounds.stream().map(this::of).collect(Collectors.joining(" & "));
  }

  /** Marks a spelled type for the user's null checker, if JSpecify is there. */
  String nullable(String type) {
    if (!model.hasType(NULLABLE)) {
      return type;
    }
    // The annotation stands before the outermost brackets, or else the last simple name.
    int position = 0;
    int depth = 0;
    for (int i = 0; i < type.length(); i++) {
      char c = type.charAt(i);
      if (c == '<' || c == '>') {
        depth += c == '<' ? 1 : -1;
      } else if (depth == 0 && c == '.') {
        position = i + 1;
      } else if (depth == 0 && c == '[') {
        return type.substring(0, i) + " @" + of(NULLABLE) + " " + type.substring(i);
      }
    }
    return type.substring(0, position) + "@" + of(NULLABLE) + " " + type.substring(position);
  }

  static String angled(List<String> types) {
    return types.isEmpty() ? "" : "<" + String.join(", ", types) + ">";
  }
}
