package io.stardao.processor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;

/** The fields, methods and parameters of a model that go by one property name. */
final class NamedElements {
  private final String name;
  private final SourceModel model;
  private final List<Accessor> getters = new ArrayList<>();
  private final List<Accessor> overridden = new ArrayList<>();
  private final List<VariableElement> fields = new ArrayList<>();
  private final List<Element> mutators = new ArrayList<>();

  NamedElements(String name, SourceModel model) {
    this.name = name;
    this.model = model;
  }

  /** Adds a getter, followed by the declarations that it overrides. */
  void addGetter(List<Accessor> chain) {
    Accessor getter = chain.get(0);
    // A component's or an abstract accessor outranks a convenience getter for the same value.
    boolean isComponent =
        model.type().getKind() == ElementKind.RECORD && getter.name().equals(name);
    getters.add(isComponent || getter.is(Modifier.ABSTRACT) ? 0 : getters.size(), getter);
    overridden.addAll(chain.subList(1, chain.size()));
  }

  /** Adds a field, which hides those added before. */
  void addField(VariableElement field) {
    fields.add(0, field);
  }

  /** Adds a setter, a builder's method or a creator's parameter. */
  void addMutator(Element mutator) {
    mutators.add(mutator);
  }

  String name() {
    return name;
  }

  /**
   * Whether a parameter of this name is the property's: {@code isActive} for {@code isActive()}.
   */
  boolean isFlagNamed(String parameter) {
    return parameter.startsWith("is")
        && getters.stream().anyMatch(getter -> getter.name().equals(parameter));
  }

  /** What Kotlin calls it, where that is another name: {@code var isActive} is "active" here. */
  Optional<String> kotlinName() {
    return fields.stream()
        .filter(Kotlin::isFlag)
        .map(field -> field.getSimpleName().toString())
        .filter(own -> !own.equals(name))
        .findFirst();
  }

  /** The field behind it, if there is one. */
  Optional<VariableElement> field() {
    return fields.stream().findFirst();
  }

  boolean hasSetter() {
    return !mutators.isEmpty() || fields.stream().anyMatch(field -> new Lombok(field).hasSetter());
  }

  /**
   * Whether Jackson sets it although it does not write it. A named setter outranks an ignored
   * getter.
   */
  boolean isWriteOnly() {
    Annotations onMutators = Annotations.on(mutators);
    return outgoing().isOn("JsonIgnore")
        ? JsonShape.marksProperty(onMutators) && !onMutators.isOn("JsonIgnore")
        : getters.isEmpty() && hasSetter();
  }

  /** The annotations that govern writing JSON. */
  Annotations outgoing() {
    return annotations(getterElements(), fields, mutators);
  }

  /** The annotations that govern reading JSON. */
  Annotations incoming() {
    return annotations(mutators, fields, getterElements());
  }

  /** Whether an annotation on a getter or a field makes it a property. */
  boolean isMarked() {
    return JsonShape.marksProperty(annotations(getterElements(), fields, List.of()));
  }

  /** Whether Jackson would take these members for a property that it can read. */
  boolean isVisible(PropertyNames names) {
    if (getters.isEmpty() && storedFields().findAny().isEmpty()) {
      return false;
    }
    return isMarked()
        || (!getters.isEmpty() && JsonShape.marksProperty(incoming()))
        || getters.stream().anyMatch(getter -> isVisible(getter, names))
        || storedFields().anyMatch(field -> isDetected(field.getModifiers(), "fieldVisibility"));
  }

  private boolean isVisible(Accessor getter, PropertyNames names) {
    boolean readsProperty = names.ofBeanGetter(getter).isPresent() || !fields.isEmpty();
    return isAbstract(getter)
        || (readsProperty && isDetected(getter.modifiers(), "getterVisibility"));
  }

  private boolean isDetected(Set<Modifier> modifiers, String attribute) {
    String visibility =
        model
            .annotations()
            .jackson("JsonAutoDetect")
            .flatMap(autoDetect -> Annotations.text(autoDetect, attribute))
            .orElse("DEFAULT");
    return switch (visibility) {
      case "ANY" -> true;
      case "NON_PRIVATE" -> !modifiers.contains(Modifier.PRIVATE);
      case "PROTECTED_AND_PUBLIC" ->
          modifiers.contains(Modifier.PROTECTED) || modifiers.contains(Modifier.PUBLIC);
      // A record's components are properties whatever the visibility.
      case "NONE" -> model.type().getKind() == ElementKind.RECORD;
      default -> modifiers.contains(Modifier.PUBLIC);
    };
  }

  /** Whether something can set the value. If not, its getter is derived. */
  boolean isSettable(JacksonCreation construction) {
    return !mutators.isEmpty()
        || getters.stream().anyMatch(this::isAbstract)
        || storedFields().anyMatch(field -> canSet(field, construction))
        || (construction != JacksonCreation.BUILDER
            && fields.stream().anyMatch(field -> new Lombok(field).hasSetter()));
  }

  private boolean canSet(VariableElement field, JacksonCreation construction) {
    return switch (construction) {
      case UNKNOWN -> true;
      case BUILDER -> false;
      case CREATOR -> isAssignable(field);
      case BEAN -> isAssignable(field) || isFillable();
    };
  }

  private boolean isAssignable(VariableElement field) {
    if (!field.getModifiers().contains(Modifier.FINAL)) {
      return true;
    }
    // Any of Jackson's annotations keeps a final field in sight, and it then shares the getter's.
    return model.type().getKind() != ElementKind.RECORD
        && !field.getModifiers().contains(Modifier.PUBLIC)
        && Annotations.on(field)
            .all()
            .anyMatch(
                each ->
                    Annotations.isDatabind(each)
                        || Annotations.nameOf(each).startsWith(Annotations.JACKSON))
        && outgoing().jackson("JsonProperty").isPresent();
  }

  private boolean isFillable() {
    return accessor()
        .map(Accessor::type)
        .filter(type -> !SourceType.nameOf(type).startsWith("com.google.common.collect.Immutable"))
        .filter(type -> model.isA(type, "java.util.Collection") || model.isA(type, "java.util.Map"))
        .isPresent();
  }

  /** The best way for the partial to read the value. */
  Optional<Accessor> accessor() {
    Stream<Accessor> direct =
        fields.stream()
            .filter(field -> !new Lombok(field).hidesField())
            .map(field -> Accessor.of(field, model));
    return Stream.concat(getters.stream(), direct)
        .filter(accessor -> model.canAccess(accessor.element(), accessor.modifiers()))
        .findFirst();
  }

  /** Where to report an error. A field comes first: a record's accessors have no line. */
  Element site() {
    return fields.isEmpty() ? getters.get(0).element() : fields.get(0);
  }

  // In a concrete class, a method that looks abstract is one that Lombok has yet to implement.
  private boolean isAbstract(Accessor getter) {
    return (getter.is(Modifier.ABSTRACT) && model.isAbstract())
        || new Immutables(model).isDefault(getter);
  }

  private Stream<VariableElement> storedFields() {
    return fields.stream()
        .filter(
            field ->
                !field.getModifiers().contains(Modifier.TRANSIENT)
                    || JsonShape.marksProperty(Annotations.on(field)));
  }

  private List<Element> getterElements() {
    return Stream.concat(getters.stream(), overridden.stream()).map(Accessor::element).toList();
  }

  private static Annotations annotations(
      List<? extends Element> first,
      List<? extends Element> second,
      List<? extends Element> third) {
    return Annotations.on(Stream.of(first, second, third).flatMap(List::stream).toList());
  }
}
