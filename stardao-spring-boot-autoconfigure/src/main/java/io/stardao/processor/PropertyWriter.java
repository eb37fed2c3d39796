package io.stardao.processor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import javax.lang.model.type.ArrayType;

/** Writes the code for one property, in the partial and in its builder. */
final class PropertyWriter {
  private final SourceProperty property;
  private final SourceType type;
  private final SourceNames names;
  private final AnnotationWriter annotations;
  private final String field;

  PropertyWriter(SourceProperty property, SourceNames names, AnnotationWriter annotations) {
    this.property = property;
    this.type = property.type();
    this.names = names;
    this.annotations = annotations;
    this.field = property.fieldName();
  }

  String partialField() {
    return field("private final", property.json());
  }

  String builderField() {
    return field("private", property.json().incoming());
  }

  /** A field that is null when the value is absent, even if its type is an optional. */
  private String field(String modifiers, JsonShape json) {
    String fieldType = property.staysWrapped() ? wrappedType() : valueType();
    return "%s\n%s %s %s;\n"
        .formatted(
            annotations.ofField(property, json), modifiers, names.nullable(fieldType), field);
  }

  String copyFromBuilder() {
    String source = "builder." + field;
    String copy = copy(unwrap(source));
    if (property.staysWrapped()) {
      return "this.%s = %2$s == null || %2$s.isEmpty() ? null : %3$s;\n"
          .formatted(field, source, wrap(copy));
    }
    return copy.equals(source)
        ? "this.%s = %s;\n".formatted(field, source)
        : "this.%s = %s == null ? null : %s;\n".formatted(field, source, copy);
  }

  String copyToBuilder() {
    return "builder.%1$s = this.%1$s;\n".formatted(field);
  }

  String copyFromModel() {
    String value =
        property.accessor().kind() == Accessor.Kind.REFLECTED
            ? "(%s) %s.generatedValue(model, \"%s\")"
                .formatted(
                    valueType(),
                    names.inExpression(names.of(FieldRefWriter.FIELD_REF)),
                    property.name())
            : "model." + property.accessor().call();
    return "builder.%s(%s);\n".formatted(property.setterName(), value);
  }

  String accessor() {
    String optional = names.of(Optional.class);
    String value = type.isArray() ? copy(unwrap("this." + field)) : unwrap("this." + field);
    String result =
        value.equals("this." + field)
            ? "%s.ofNullable(%s)".formatted(optional, value)
            : "this.%s == null ? %2$s.empty() : %2$s.of(%3$s)".formatted(field, optional, value);
    return """
    /** Returns {@code %s}, or empty if it is absent. */
    public %s<%s> %s() {
      return %s;
    }
    """
        .formatted(property.name(), optional, valueType(), property.accessor().name(), result);
  }

  String setters() {
    List<String> setters = new ArrayList<>();
    String stored = property.staysWrapped() ? "value == null ? null : " + wrap("value") : "value";
    setters.add(setter("; null makes it absent", names.nullable(valueType()), stored));
    if (type.primitive() != null) {
      // Java widens or boxes an argument but never both, so 5 would not pass for a Long.
      setters.add(setter("", names.of(type.primitive()), wrap("value")));
    }
    String optional = names.of(Optional.class) + "<? extends " + valueType() + ">";
    setters.add(optionalSetter(optional, SourceType.Wrapper.OPTIONAL));
    if (type.wrapper().content.isPrimitive()) {
      setters.add(optionalSetter(wrappedType(), type.wrapper()));
    }
    return String.join("\n", setters);
  }

  // A bean's getter may well return null in place of an empty optional.
  private String optionalSetter(String parameter, SourceType.Wrapper wrapper) {
    String stored = wrap("value." + wrapper.getter + "()");
    return setter(
        "; empty makes it absent",
        names.nullable(parameter),
        "value == null || value.isEmpty() ? null : " + stored);
  }

  private String setter(String remark, String parameter, String stored) {
    return """
    /** Sets {@code %s}%s. */
    public Builder%s %s(%s value) {
      this.%s = %s;
      return this;
    }
    """
        .formatted(
            property.name(),
            remark,
            names.typeArguments(),
            property.setterName(),
            parameter,
            field,
            stored);
  }

  /** The value or null, as {@code equals} and {@code hashCode} see it. */
  String valueIn(String partial) {
    String source = partial + "." + field;
    return property.staysWrapped() ? source + " == null ? null : " + unwrap(source) : source;
  }

  String addToString() {
    String value = unwrap("this." + field);
    if (type.value() instanceof ArrayType array) {
      String method =
          array.getComponentType().getKind().isPrimitive() ? "toString" : "deepToString";
      value = "%s.%s(%s)".formatted(names.of(Arrays.class), method, value);
    }
    String text = property.json().isSecret() ? "<hidden>\"" : "\" + " + value;
    return """
    if (this.%s != null) {
      text.add("%s=%s);
    }
    """
        .formatted(field, property.name(), text);
  }

  // Not List.copyOf and its kin, which refuse nulls and forget the order.
  private String copy(String value) {
    return switch (SourceType.nameOf(type.value())) {
      case "java.util.List", "java.util.Collection" -> unmodifiable("List", "ArrayList", value);
      case "java.util.Set" -> unmodifiable("Set", "LinkedHashSet", value);
      case "java.util.Map" -> unmodifiable("Map", "LinkedHashMap", value);
      case "java.util.SortedSet", "java.util.NavigableSet" ->
          unmodifiable("NavigableSet", "TreeSet", value);
      case "java.util.SortedMap", "java.util.NavigableMap" ->
          unmodifiable("NavigableMap", "TreeMap", value);
      default -> type.isArray() ? value + ".clone()" : value;
    };
  }

  private String unmodifiable(String view, String implementation, String value) {
    return "%s.unmodifiable%s(new %s<>(%s))"
        .formatted(
            names.of(Collections.class), view, names.of("java.util." + implementation), value);
  }

  private String wrap(String value) {
    return property.staysWrapped() ? names.of(type.wrapper().type) + ".of(" + value + ")" : value;
  }

  private String unwrap(String held) {
    return property.staysWrapped() ? held + "." + type.wrapper().getter + "()" : held;
  }

  private String valueType() {
    return names.of(type.value());
  }

  private String wrappedType() {
    String wrapper = names.of(type.wrapper().type);
    return type.wrapper().content.isPrimitive() ? wrapper : wrapper + "<" + valueType() + ">";
  }
}
