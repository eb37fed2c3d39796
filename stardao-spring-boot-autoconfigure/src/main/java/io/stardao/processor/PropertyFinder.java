package io.stardao.processor;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;

/** Works out a model's properties, in their order. */
final class PropertyFinder {
  private PropertyFinder() {}

  /** With {@code laterRound}, the model shows the members that Lombok has added. */
  static List<SourceProperty> find(SourceModel model, boolean laterRound) {
    PropertyNames names = new PropertyNames(model);
    Map<String, NamedElements> candidates = group(model, names);
    JacksonCreation seen = Mutators.link(model, names, candidates);
    JacksonCreation construction =
        laterRound || !Lombok.constructs(model) ? seen : JacksonCreation.UNKNOWN;
    OtherMapper mapper = OtherMapper.of(model);
    List<SourceProperty> inJson =
        candidates.values().stream()
            .filter(members -> members.isVisible(names) && members.isSettable(construction))
            .flatMap(members -> toProperty(members, mapper, model).stream())
            .toList();
    List<SourceProperty> properties = new ArrayList<>(inJson);
    ModelChecker checker = new ModelChecker(model);
    for (NamedElements members : candidates.values()) {
      if (mapper.stores(members, model)
          && inJson.stream().noneMatch(each -> each.name().equalsIgnoreCase(members.name()))) {
        // One that the partial cannot have is still stored: only code cannot set it.
        Accessor accessor = mapper.accessor(members, model).orElseThrow();
        properties.add(
            new SourceProperty(
                members.name(),
                accessor,
                SourceType.of(accessor.type(), model),
                JsonShape.ofUnwritten(members, model),
                members.site()));
        if (!checker.accepts(properties)) {
          properties.remove(properties.size() - 1);
        }
      }
    }
    checker.check(properties);
    return properties;
  }

  private static Map<String, NamedElements> group(SourceModel model, PropertyNames names) {
    List<List<Accessor>> getters = Getters.of(model);
    Map<String, NamedElements> byName = new LinkedHashMap<>();
    Function<String, NamedElements> create = name -> new NamedElements(name, model);
    for (VariableElement field : model.fields()) {
      if (!new Lombok(field).isLazy()) {
        byName.computeIfAbsent(propertyOf(field, getters, names, model), create).addField(field);
      }
    }
    for (List<Accessor> chain : getters) {
      byName.computeIfAbsent(names.ofGetter(chain.get(0)), create).addGetter(chain);
    }
    return byName;
  }

  /** A field goes by its getter's name: {@code isActive} behind {@code isActive()} is "active". */
  private static String propertyOf(
      VariableElement field, List<List<Accessor>> getters, PropertyNames names, SourceModel model) {
    String name = field.getSimpleName().toString();
    List<Accessor> inForce = getters.stream().map(chain -> chain.get(0)).toList();
    if (inForce.stream().map(names::ofGetter).anyMatch(name::equals)) {
      return name;
    }
    return new Lombok(field)
        .getter(model)
        .or(() -> inForce.stream().filter(getter -> getter.name().equals(name)).findFirst())
        .map(names::ofGetter)
        .orElse(name);
  }

  private static Optional<SourceProperty> toProperty(
      NamedElements members, OtherMapper mapper, SourceModel model) {
    Optional<JsonShape> json = JsonShape.of(members, model);
    if (json.isEmpty()) {
      return Optional.empty();
    }
    Accessor accessor =
        mapper.accessor(members, model).orElseThrow(() -> unreadable(members, model));
    SourceType type = SourceType.of(accessor.type(), model);
    if (type.value() instanceof DeclaredType declared
        && Annotations.on(declared.asElement()).isOn("JsonIgnoreType")) {
      return Optional.empty();
    }
    return Optional.of(
        new SourceProperty(members.name(), accessor, type, json.get(), members.site()));
  }

  private static ModelException unreadable(NamedElements members, SourceModel model) {
    return model.error(
        members.site(),
        "property '%s' cannot be read from %s. Give it a public getter, or mark it @JsonIgnore."
            .formatted(members.name(), model.partialName()));
  }
}
