package io.stardao.storedlike.internal;

import io.stardao.annotation.CreatedAt;
import io.stardao.annotation.CreatedBy;
import io.stardao.annotation.StorageName;
import io.stardao.annotation.UpdatedAt;
import io.stardao.annotation.UpdatedBy;
import io.stardao.mapping.internal.CodecCompiler;
import io.stardao.mapping.internal.Codecs;
import io.stardao.model.internal.ModelProblem;
import io.stardao.model.internal.PeerMapper;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.introspect.Introspection;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/** What another mapper makes of a class: which properties it stores, as what, and in which role. */
abstract sealed class MapperRules implements PeerMapper, CodecCompiler.Factory
    permits SpringDataMapper, EnhancedClientMapper {
  private final PeerShapes shapes;
  private final String label;
  private final String packagePrefix;
  private final Map<Property, PeerAnnotations> byProperty = new ConcurrentHashMap<>();

  MapperRules(Class<?> model, String label, String packagePrefix) {
    this.shapes = new PeerShapes(this, model);
    this.label = label;
    this.packagePrefix = packagePrefix;
  }

  @Override
  public Introspection introspect(JavaType type) {
    return shapes.of(type);
  }

  @Override
  public Introspection introspectPartial(JavaType partial) {
    return shapes.ofPartial(partial);
  }

  @Override
  public CodecCompiler compiler(Class<?> model, Codecs own, boolean strict, boolean forFiles) {
    return new PeerCodecs(model, this, own, strict, forFiles);
  }

  @Override
  public boolean owns(Class<?> type) {
    return type.getName().startsWith(packagePrefix);
  }

  PeerAnnotations on(Class<?> type) {
    return new PeerAnnotations(packagePrefix, lineage(type));
  }

  PeerAnnotations on(Property property) {
    return byProperty.computeIfAbsent(property, this::find);
  }

  private PeerAnnotations find(Property property) {
    Stream<Method> setters =
        Arrays.stream(property.owner().getMethods())
            .filter(method -> method.getName().equalsIgnoreCase("set" + property.name()));
    return on(Stream.concat(declarationsOf(property), setters));
  }

  /** Returns the fields and getters on which the mapper looks for a property's annotations. */
  Stream<AnnotatedElement> declarationsOf(Property property) {
    return property.declarations().elements().stream();
  }

  /** Returns a class as the mapper builds it from a row. */
  abstract Shape shapeForLoading(Shape shape);

  /** Returns true if the mapper stores what a getter computes, which no write could set. */
  abstract boolean storesComputed(Property property);

  PeerAnnotations on(Stream<? extends AnnotatedElement> elements) {
    return new PeerAnnotations(packagePrefix, elements);
  }

  static Stream<Class<?>> lineage(Class<?> type) {
    return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass);
  }

  @Override
  public String nameOf(Shape owner, Property property) {
    StorageName ours = property.declarations().find(StorageName.class);
    return ours != null ? ours.value() : ownNameOf(owner, property);
  }

  /** Returns the name that the mapper itself would choose. */
  abstract String ownNameOf(Shape owner, Property property);

  /**
   * Returns true if the class says that the mapper maps it. Any other may merely describe rows that
   * the mapper writes from a class of its own.
   */
  abstract boolean maps(Class<?> type);

  /** Returns the fields or getters that the mapper stores of a class, beside {@code properties}. */
  abstract List<Member> storedBeyond(Class<?> type, List<Property> properties);

  /** Returns true if what the mapper does not store of a class is meant to be left out. */
  abstract boolean decidesWhatIsStored(Class<?> type);

  /** Returns the field or getter that the mapper reads a property's value from. */
  abstract Member sourceOf(Property property);

  /** Returns why one of these annotations cannot be honoured, or null if all can. */
  @Nullable ModelProblem unmatched(PeerAnnotations annotations, @Nullable Property property) {
    return annotations.names().stream()
        .filter(name -> !honours(name, annotations, property))
        .findFirst()
        .map(
            name ->
                new ModelProblem(
                    "has @"
                        + name
                        + ", whose effect in "
                        + this
                        + " cannot be matched as it is set",
                    PeerAudit.OWN_MODEL))
        .orElse(null);
  }

  abstract boolean honours(String name, PeerAnnotations annotations, @Nullable Property property);

  /** Returns true if the mapper's annotations make a property a stamp. */
  boolean stamps(Property property) {
    return Stream.of(CreatedAt.class, CreatedBy.class, UpdatedAt.class, UpdatedBy.class)
        .anyMatch(role -> marks(property, role));
  }

  @Override
  public String toString() {
    return label;
  }
}
