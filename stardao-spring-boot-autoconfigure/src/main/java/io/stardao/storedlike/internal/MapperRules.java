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
import io.stardao.model.internal.introspect.Introspector;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What another mapper makes of a class: which properties it stores, as what, and in which role. */
abstract sealed class MapperRules implements PeerMapper, CodecCompiler.Factory
    permits SpringDataMapper, EnhancedClientMapper {
  private final String label;
  private final String packagePrefix;
  private final Map<Property, PeerAnnotations> byProperty = new ConcurrentHashMap<>();

  MapperRules(String label, String packagePrefix) {
    this.label = label;
    this.packagePrefix = packagePrefix;
  }

  @Override
  public Introspection introspect(Type type) {
    Introspection found = Introspector.introspect(type, new PeerCreators());
    return found.shape() == null
        ? found
        : new Introspection(
            BeanConstruction.of(found.shape(), property -> true, BeanConstruction::setterOf),
            null,
            found.customization(),
            null);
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

  /** Returns the names of what the mapper stores of a class, but which are not its properties. */
  abstract List<String> storedBeyond(Shape shape);

  /** Returns the annotation that makes the mapper leave a property out. */
  abstract String ignoreAnnotation();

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
                    "Remove it, or give the DAO a model of its own that declares the value as it is stored, or leaves it out"))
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
