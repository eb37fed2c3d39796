package io.stardao.processor;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;

/**
 * What the model's annotations say about one property in JSON.
 *
 * @param name the explicit name, if any
 * @param forced whether that name is Immutables' and not the user's
 * @param access a constant of {@code JsonProperty.Access}, if any
 * @param aliases the other names accepted on input
 * @param contentNulls a constant of {@code Nulls}, if any
 * @param copied the annotations that the partial repeats as they stand
 * @param hidden whether no JSON holds it, although another mapper stores it
 */
record JsonShape(
    Optional<String> name,
    boolean forced,
    Optional<String> access,
    List<String> aliases,
    Optional<String> contentNulls,
    List<AnnotationMirror> copied,
    boolean hidden) {

  private static final List<String> NAMING = List.of("JsonProperty", "JsonGetter", "JsonSetter");
  private static final List<String> NOT_A_PROPERTY =
      List.of("JsonIgnore", "JsonAnyGetter", "JsonAnySetter", "JsonBackReference");

  /** The shape of a property, or empty if Jackson is told to leave it out. */
  static Optional<JsonShape> of(NamedElements members, SourceModel model) {
    Annotations outgoing = members.outgoing();
    Annotations incoming = members.incoming();
    Optional<String> explicit = explicitName(outgoing).or(() -> explicitName(incoming));
    // An incremental build also meets this name on the builder that Immutables has generated.
    Optional<String> forced =
        members.isMarked()
            ? Optional.empty()
            : members.accessor().flatMap(new Immutables(model)::jsonName);
    Optional<String> name = explicit.or(() -> forced);
    ClassFilter filter = ClassFilter.of(model, members.name(), name);
    if (filter == ClassFilter.IGNORED || NOT_A_PROPERTY.stream().anyMatch(outgoing::isOn)) {
      return Optional.empty();
    }
    Optional<String> access = filter.access().or(() -> access(outgoing)).or(() -> access(incoming));
    // One field has one name, so a setter's different name lives on as an alias.
    Set<String> aliases = new LinkedHashSet<>();
    incoming
        .jackson("JsonAlias")
        .ifPresent(each -> aliases.addAll(Annotations.texts(each, "value")));
    text(incoming, "JsonSetter", "value").or(() -> explicitName(incoming)).ifPresent(aliases::add);
    members.kotlinName().filter(own -> explicit.isEmpty()).ifPresent(aliases::add);
    name.ifPresent(aliases::remove);
    return Optional.of(
        new JsonShape(
            name,
            forced.isPresent() && name.equals(forced),
            access,
            List.copyOf(aliases),
            text(incoming, "JsonSetter", "contentNulls"),
            CopiedAnnotations.ofProperty(outgoing),
            false));
  }

  /** The shape of a property that another mapper stores, and that Jackson does not write. */
  static JsonShape ofUnwritten(NamedElements members, SourceModel model) {
    Optional<String> name = explicitName(members.incoming());
    return members.isWriteOnly()
            && ClassFilter.of(model, members.name(), name) != ClassFilter.IGNORED
        ? new JsonShape(
            name,
            false,
            Optional.of("WRITE_ONLY"),
            List.of(),
            Optional.empty(),
            CopiedAnnotations.ofProperty(members.incoming()),
            false)
        : new JsonShape(
            Optional.empty(),
            false,
            Optional.empty(),
            List.of(),
            Optional.empty(),
            List.of(),
            true);
  }

  /** Whether the annotations make a member a property, however private it is. */
  static boolean marksProperty(Annotations annotations) {
    return NAMING.stream().anyMatch(each -> annotations.jackson(each).isPresent());
  }

  static Optional<String> explicitName(Annotations annotations) {
    return text(annotations, "JsonGetter", "value")
        .or(() -> text(annotations, "JsonProperty", "value"))
        .or(() -> text(annotations, "JsonSetter", "value"));
  }

  /** The shape for reading, which takes both a forced name and the naming strategy's. */
  JsonShape incoming() {
    return forced
        ? new JsonShape(
            Optional.empty(),
            false,
            access,
            Stream.concat(name.stream(), aliases.stream()).toList(),
            contentNulls,
            copied,
            hidden)
        : this;
  }

  /** Whether its value stays out of responses, and so out of {@code toString}. */
  boolean isSecret() {
    return hidden || access.equals(Optional.of("WRITE_ONLY"));
  }

  /** Whether the user has a say in how the value is serialized or deserialized. */
  boolean isCustomized() {
    return copied.stream().anyMatch(Annotations::isDatabind);
  }

  private static Optional<String> access(Annotations annotations) {
    return text(annotations, "JsonProperty", "access");
  }

  private static Optional<String> text(Annotations annotations, String type, String attribute) {
    return annotations
        .jackson(type)
        .flatMap(annotation -> Annotations.text(annotation, attribute))
        .filter(Predicate.not(String::isEmpty));
  }
}
