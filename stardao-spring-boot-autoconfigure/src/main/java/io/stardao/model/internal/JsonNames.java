package io.stardao.model.internal;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import io.stardao.model.internal.introspect.Descriptions;
import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.util.IgnorePropertiesUtil;

/** What one mapper calls properties in JSON, which is how errors name them. */
@FunctionalInterface
public interface JsonNames {
  /** The names that the model's own annotations give. */
  JsonNames DECLARED = (shape, property) -> property.jsonName();

  String of(Shape shape, Property property);

  /** Returns true if the mapper leaves the property out of what it writes. */
  default boolean hides(Shape shape, Property property) {
    return Plain.NAMES.hides(shape, property);
  }

  /** Holds the names of a mapper without settings, until they are needed. */
  final class Plain {
    private static final JsonNames NAMES = of(JsonMapper.shared().deserializationConfig());

    private Plain() {}
  }

  /** Returns the names under a mapper's configuration: its naming strategy and mix-ins. */
  static JsonNames of(MapperConfig<?> config) {
    Map<Shape, List<String>> names = new ConcurrentHashMap<>();
    Map<Shape, Set<Property>> shown = new ConcurrentHashMap<>();
    return new JsonNames() {
      @Override
      public String of(Shape shape, Property property) {
        return names.computeIfAbsent(shape, any -> introspect(config, shape)).get(property.index());
      }

      @Override
      public boolean hides(Shape shape, Property property) {
        return !shown.computeIfAbsent(shape, any -> shownBy(config, shape)).contains(property);
      }
    };
  }

  private static Set<Property> shownBy(MapperConfig<?> config, Shape shape) {
    Descriptions descriptions = new Descriptions(config, shape.javaType());
    BeanDescription written = descriptions.written();
    JsonIgnoreProperties.Value ignored =
        config.getDefaultPropertyIgnorals(shape.rawClass(), written.getClassInfo());
    JsonIncludeProperties.Value only =
        config.getDefaultPropertyInclusions(shape.rawClass(), written.getClassInfo());
    Set<Object> shown = new HashSet<>();
    for (BeanPropertyDefinition definition : descriptions.writtenProperties(written)) {
      if (!IgnorePropertiesUtil.shouldIgnore(
          definition.getName(),
          ignored == null ? null : ignored.findIgnoredForSerialization(),
          only == null ? null : only.getIncluded())) {
        shown.add(descriptions.declared(definition.getAccessor()).getMember());
        shown.add(definition.getInternalName());
      }
    }
    return shape.properties().stream()
        .filter(
            each ->
                each.isExtras() || shown.contains(each.accessor()) || shown.contains(each.name()))
        .collect(Collectors.toSet());
  }

  private static List<String> introspect(MapperConfig<?> config, Shape shape) {
    Descriptions descriptions = new Descriptions(config, shape.javaType());
    Descriptions.Target read = descriptions.read();
    Map<Member, String> written = new HashMap<>();
    for (BeanPropertyDefinition definition :
        descriptions.writtenProperties(descriptions.written())) {
      Member accessor = descriptions.declared(definition.getAccessor()).getMember();
      // Without its Kotlin module a mapper takes the hash in "getId-3xY" for a part of the name.
      if (!Language.get().isMangled(accessor)
          || definition.isExplicitlyNamed()
          || !definition.getInternalName().contains("-")) {
        written.put(accessor, definition.getName());
      }
    }
    List<String> names = new ArrayList<>();
    for (Property property : shape.properties()) {
      String name = written.get(property.accessor());
      // A write-only property is only in the description of how the class is read.
      BeanPropertyDefinition mutator =
          name != null ? null : read.mutatorOf(property.name(), property.jsonName());
      names.add(name != null ? name : mutator != null ? mutator.getName() : property.jsonName());
    }
    return names;
  }
}
