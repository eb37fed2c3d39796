package io.stardao.storedlike.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.stardao.annotation.StoredLike;
import io.stardao.model.internal.Language;
import io.stardao.model.internal.ModelProblem;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Roles;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.UnstoredState;
import io.stardao.model.internal.introspect.Descriptions;
import io.stardao.model.internal.introspect.Introspection;
import io.stardao.model.internal.introspect.Introspector;
import io.stardao.model.internal.introspect.StorageAnnotations;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.AnnotatedMember;

/**
 * Describes one model, and the classes inside it, by another mapper's rules. It starts from what
 * Jackson finds, so that names and permissions are those of the JSON, and adds what else is stored.
 */
final class PeerShapes {
  /** The mappers have converters for these, and do not store their fields. */
  private static final List<String> LIBRARIES =
      List.of(
          "org.bson.", "com.mongodb.", "org.springframework.data.", "software.amazon.", "kotlin.");

  private final MapperRules peer;
  private final Class<?> model;
  private final boolean optionalByDefault;
  private final Map<JavaType, Introspection> known = new ConcurrentHashMap<>();

  PeerShapes(MapperRules peer, Class<?> model) {
    this.peer = peer;
    this.model = model;
    this.optionalByDefault = model.getAnnotation(StoredLike.class).optionalByDefault();
  }

  Introspection of(JavaType type) {
    Introspection found = known.get(type);
    if (found == null) {
      Introspection described = describe(type);
      found = requireNonNullElse(known.putIfAbsent(type, described), described);
    }
    return found;
  }

  /** The processor marks the fields of the properties that the model hides. */
  Introspection ofPartial(JavaType partial) {
    Introspection found =
        Introspector.introspect(
            partial,
            new StorageAnnotations() {
              @Override
              public boolean hasIgnoreMarker(MapperConfig<?> config, AnnotatedMember member) {
                return false;
              }
            });
    Shape shape = found.shape();
    if (shape == null) {
      return found;
    }
    List<Property> properties =
        shape.properties().stream()
            .map(
                each ->
                    each.under(
                        new Property.UnderPeer(
                            peer, each.accessor(), each.has(JsonIgnore.class), false)))
            .toList();
    return with(found, new Shape(partial, properties, shape.construction(), shape.unstoredState()));
  }

  private Introspection describe(JavaType type) {
    Class<?> raw = type.getRawClass();
    RevealingAnnotations annotations = new RevealingAnnotations(List.of());
    Introspection found = Introspector.introspect(type, annotations);
    if (found.delegate() != null || LIBRARIES.stream().anyMatch(raw.getName()::startsWith)) {
      return found;
    }
    Shape byJackson = found.shape();
    List<Member> missing =
        peer.storedBeyond(raw, byJackson == null ? List.of() : byJackson.properties()).stream()
            .filter(member -> ((AccessibleObject) member).trySetAccessible())
            .toList();
    if (!missing.isEmpty() && !raw.isEnum()) {
      annotations = new RevealingAnnotations(missing);
      found = Introspector.introspect(type, annotations);
    }
    Shape shape = found.shape();
    if (shape != null) {
      return with(found, underPeer(shape, annotations));
    }
    // The usual remedies would change what the application's other endpoints accept.
    ModelProblem problem = requireNonNull(found.problem());
    return Language.get().remedyForConstructor(raw) != null
        ? found
        : new Introspection(
            null,
            null,
            found.customization(),
            new ModelProblem(
                problem.description(),
                "Leave the class as it is, and give the DAO a record of its own with the stored properties"));
  }

  private Shape underPeer(Shape shape, RevealingAnnotations annotations) {
    List<Property> revealed = shape.properties().stream().filter(annotations::reveals).toList();
    Predicate<Property> inBodies = revealed.isEmpty() ? property -> true : readByJackson(shape);
    List<Property> properties = new ArrayList<>();
    for (Property property : shape.properties()) {
      boolean isRevealed = revealed.contains(property);
      properties.add(
          property.under(
              new Property.UnderPeer(
                  peer,
                  peer.sourceOf(property),
                  isRevealed && !inBodies.test(property),
                  (optionalByDefault || isRevealed)
                      && !isKey(shape, property)
                      && !NotNullMarks.on(property))));
    }
    UnstoredState unstored = shape.unstoredState();
    if (peer.decidesWhatIsStored(shape.rawClass())) {
      unstored = new UnstoredState(unstored.names(), null, unstored.warning());
    }
    return BeanConstruction.of(
        new Shape(shape.javaType(), properties, shape.construction(), unstored),
        property -> true,
        property -> {
          Method setter = BeanConstruction.setterOf(property);
          return setter == null && annotations.reveals(property)
              ? SpringDataMapper.fieldOf(property)
              : setter;
        });
  }

  private static Predicate<Property> readByJackson(Shape shape) {
    RevealingAnnotations annotations = new RevealingAnnotations(List.of());
    MapperConfig<?> config =
        StorageAnnotations.mapperBuilder(annotations).build().deserializationConfig();
    Descriptions.Target target = new Descriptions(config, shape.javaType()).read();
    Set<String> listed =
        annotations
            .findPropertyIgnoralByName(config, target.description().getClassInfo())
            .getIgnored();
    return property ->
        !listed.contains(property.jsonName())
            && !(shape.rawClass().isRecord() && property.has(JsonIgnore.class))
            && target.mutatorOf(property.name(), property.jsonName()) != null;
  }

  private boolean isKey(Shape shape, Property property) {
    if (shape.rawClass() != model) {
      return false;
    }
    Roles roles = shape.roles();
    return property.equals(roles.id()) || property.equals(roles.sortKey());
  }

  private static Introspection with(Introspection found, Shape shape) {
    return new Introspection(shape, null, found.customization(), null);
  }
}
