package io.stardao.storedlike.internal;

import io.stardao.annotation.CreatedAt;
import io.stardao.annotation.CreatedBy;
import io.stardao.annotation.StorageName;
import io.stardao.annotation.StoredLike;
import io.stardao.annotation.UpdatedAt;
import io.stardao.annotation.UpdatedBy;
import io.stardao.model.internal.ModelProblem;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What another mapper makes of a class: which properties it stores, as what, and in which role. */
public abstract sealed class PeerMapper permits SpringDataMapper, EnhancedClientMapper {
  private final String label;
  private final String packagePrefix;
  private final Map<Property, PeerAnnotations> byProperty = new ConcurrentHashMap<>();

  PeerMapper(String label, String packagePrefix) {
    this.label = label;
    this.packagePrefix = packagePrefix;
  }

  /** Returns the mapper that a model is stored like, or null for an ordinary model. */
  public static @Nullable PeerMapper of(Class<?> model) {
    StoredLike like = model.getAnnotation(StoredLike.class);
    if (like == null) {
      return null;
    }
    return switch (like.value()) {
      case SPRING_DATA -> new SpringDataMapper(model, like.zone());
      case ENHANCED_CLIENT -> new EnhancedClientMapper(model, like.zone());
    };
  }

  /** Returns the storage name of a top-level property of any model. */
  public static String storageNameInRow(Property property) {
    PeerMapper peer = of(property.owner());
    return peer == null
        ? property.storageName()
        : peer.nameOf(Shape.of(property.owner()), property);
  }

  /** Returns true for a class or an annotation of this mapper's own. */
  public boolean owns(Class<?> type) {
    return type.getName().startsWith(packagePrefix);
  }

  public PeerAnnotations on(Class<?> type) {
    return new PeerAnnotations(packagePrefix, lineage(type));
  }

  public PeerAnnotations on(Property property) {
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
  public abstract Shape shapeForLoading(Shape shape);

  /** Returns true if the mapper stores what a getter computes, which no write could set. */
  public abstract boolean storesComputed(Property property);

  PeerAnnotations on(Stream<? extends AnnotatedElement> elements) {
    return new PeerAnnotations(packagePrefix, elements);
  }

  static Stream<Class<?>> lineage(Class<?> type) {
    return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass);
  }

  /** Returns the name that a property of {@code owner} is stored under. */
  public String nameOf(Shape owner, Property property) {
    StorageName ours = property.declarations().find(StorageName.class);
    return ours != null ? ours.value() : ownNameOf(owner, property);
  }

  /** Returns the name that the mapper itself would choose. */
  public abstract String ownNameOf(Shape owner, Property property);

  /**
   * Returns true if the class says that the mapper maps it. Any other may merely describe rows that
   * the mapper writes from a class of its own.
   */
  public abstract boolean maps(Class<?> type);

  /** Returns false for a property that the mapper leaves out. */
  public abstract boolean stores(Property property);

  /** Returns the names of what the mapper stores of a class, but which are not its properties. */
  public abstract List<String> storedBeyond(Shape shape);

  /** Returns the annotation that makes the mapper leave a property out. */
  public abstract String ignoreAnnotation();

  /** Returns why one of these annotations cannot be honoured, or null if all can. */
  public @Nullable ModelProblem unmatched(
      PeerAnnotations annotations, @Nullable Property property) {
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

  /** Returns true if the mapper's annotations give a property the role of one of ours. */
  public abstract boolean marks(Property property, Class<? extends Annotation> role);

  /** Returns true if the mapper's annotations make a property a stamp. */
  public boolean stamps(Property property) {
    return Stream.of(CreatedAt.class, CreatedBy.class, UpdatedAt.class, UpdatedBy.class)
        .anyMatch(role -> marks(property, role));
  }

  /** Returns the version of a new row. */
  public abstract long firstVersion(Property version);

  /** Returns the zone that its local dates and times are in, or null if they are in none. */
  public abstract @Nullable ZoneId zone();

  @Override
  public String toString() {
    return label;
  }
}
