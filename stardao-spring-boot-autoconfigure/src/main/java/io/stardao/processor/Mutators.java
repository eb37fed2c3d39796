package io.stardao.processor;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Links what sets a value (creator parameters, builder methods, setters) to its property. */
final class Mutators {
  private final Model model;
  private final PropertyNames names;
  private final Map<String, Members> properties;

  private Mutators(Model model, PropertyNames names, Map<String, Members> properties) {
    this.model = model;
    this.names = names;
    this.properties = properties;
  }

  static void link(Model model, PropertyNames names, Map<String, Members> properties) {
    Mutators mutators = new Mutators(model, names, properties);
    for (ExecutableElement creator : mutators.creators()) {
      creator.getParameters().forEach(each -> mutators.link(each, simpleName(each)));
    }
    mutators.builders().forEach(mutators::linkBuilder);
    for (TypeElement owner : model.hierarchy()) {
      Model.methods(owner, 1).forEach(mutators::linkSetter);
    }
  }

  static boolean isBuilder(Element type) {
    Annotations annotations = Annotations.on(type);
    return annotations.has("com.google.auto.value.AutoValue.Builder")
        || annotations.databind("JsonPOJOBuilder").findAny().isPresent();
  }

  private List<ExecutableElement> creators() {
    List<? extends Element> members = model.type().getEnclosedElements();
    List<ExecutableElement> constructors = ElementFilter.constructorsIn(members);
    List<ExecutableElement> marked =
        Stream.concat(constructors.stream(), ElementFilter.methodsIn(members).stream())
            .filter(Mutators::isMarkedCreator)
            .toList();
    // Jackson 3 uses a lone constructor without being told to.
    return marked.isEmpty() && constructors.size() == 1 ? constructors : marked;
  }

  private static boolean isMarkedCreator(ExecutableElement candidate) {
    Annotations annotations = Annotations.on(candidate);
    Optional<AnnotationMirror> creator = annotations.jackson("JsonCreator");
    if (creator.isPresent()) {
      String mode = Annotations.text(creator.get(), "mode").orElse("DEFAULT");
      return !mode.equals("DELEGATING") && !mode.equals("DISABLED");
    }
    return candidate.getKind() == ElementKind.CONSTRUCTOR
        && (annotations.has("java.beans.ConstructorProperties")
            || Annotations.on(candidate.getParameters()).jackson("JsonProperty").isPresent());
  }

  private Stream<TypeElement> builders() {
    Stream<TypeElement> named =
        Annotations.on(model.type())
            .databind("JsonDeserialize")
            .flatMap(deserialize -> Annotations.type(deserialize, "builder").stream());
    Stream<TypeElement> nested =
        ElementFilter.typesIn(model.type().getEnclosedElements()).stream()
            .filter(Mutators::isBuilder);
    return Stream.concat(named, nested).distinct();
  }

  private void linkBuilder(TypeElement builder) {
    String prefix =
        Annotations.on(builder)
            .databind("JsonPOJOBuilder")
            .flatMap(settings -> Annotations.text(settings, "withPrefix").stream())
            .filter(Predicate.not(String::isEmpty))
            .findFirst()
            .orElse("with");
    for (ExecutableElement method :
        ElementFilter.methodsIn(model.elements().getAllMembers(builder))) {
      if (method.getParameters().size() == 1) {
        String name = simpleName(method);
        link(method, names.after(prefix, name).or(() -> names.after("set", name)).orElse(name));
      }
    }
  }

  private void linkSetter(ExecutableElement method) {
    Optional<String> property = names.after("set", simpleName(method));
    if (property.isPresent() || JsonShape.marksProperty(Annotations.on(method))) {
      link(method, property.orElse(simpleName(method)));
    }
  }

  /** Like Jackson, links by the name in Java and failing that by the name in JSON. */
  private void link(Element mutator, String javaName) {
    Optional<Members> byJavaName = Optional.ofNullable(properties.get(javaName));
    byJavaName
        .filter(members -> members.isVisible(names))
        .or(() -> JsonShape.explicitName(Annotations.on(mutator)).flatMap(this::byJsonName))
        .or(() -> byJavaName)
        .ifPresent(members -> members.addMutator(mutator));
  }

  private Optional<Members> byJsonName(String jsonName) {
    return properties.values().stream()
        .filter(
            each -> JsonShape.explicitName(each.outgoing()).orElse(each.name()).equals(jsonName))
        .findFirst();
  }

  private static String simpleName(Element element) {
    return element.getSimpleName().toString();
  }
}
