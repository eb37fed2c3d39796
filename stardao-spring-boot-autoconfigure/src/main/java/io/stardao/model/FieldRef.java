package io.stardao.model;

import static java.util.Objects.requireNonNull;

import io.stardao.model.internal.Property;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.Shape;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.type.TypeFactory;

/**
 * Names one top-level property of a partial, with the type of its values, so that the compiler
 * checks both. A generated partial has a constant for each property: {@code PartialUser.EMAIL}.
 * Immutable.
 *
 * @param <P> the partial
 * @param <V> the type of the property's values: boxed, and without an enclosing {@code Optional}
 */
@SuppressWarnings("UnusedTypeParameter") // V is for the compiler.
public final class FieldRef<P, V> {
  private final Class<?> partialClass;
  private final String name;

  private FieldRef(Class<?> partialClass, String name) {
    this.partialClass = requireNonNull(partialClass);
    this.name = requireNonNull(name);
  }

  /**
   * Returns the property {@code name} of a hand-written partial, or of a model that is its own.
   *
   * @throws IllegalArgumentException if there is no such property, or it is of another type
   */
  public static <P, V> FieldRef<P, V> of(Class<P> partialClass, String name, Class<V> type) {
    Property property = find(partialClass, name);
    if (property.valueClass() != Scalar.boxed(type)) {
      throw wrongType(property, type.getTypeName());
    }
    return new FieldRef<>(partialClass, name);
  }

  /** As {@link #of(Class, String, Class)}, for a generic type such as {@code List<String>}. */
  public static <P, V> FieldRef<P, V> of(
      Class<P> partialClass, String name, TypeReference<V> type) {
    Property property = find(partialClass, name);
    JavaType wanted = TypeFactory.createDefaultInstance().constructType(type);
    if (wanted.getRawClass() != property.valueClass()
        || !wanted.getBindings().equals(property.type().javaType().getBindings())) {
      throw wrongType(property, wanted.toCanonical());
    }
    return new FieldRef<>(partialClass, name);
  }

  /**
   * For generated code, which the processor has checked. It looks at no class, so that a partial
   * can call it while it initialises. Elsewhere use {@link #of(Class, String, Class)}.
   */
  public static <P, V> FieldRef<P, V> generated(Class<?> partialClass, String name) {
    return new FieldRef<>(partialClass, name);
  }

  /**
   * For generated code: reads a property as a DAO does, where a call cannot: it is of a Kotlin
   * value class, or Spring Data reads it from its field. Returns null if it is absent.
   */
  public static @Nullable Object generatedValue(Object model, String name) {
    return find(Shape.declaredClass(model), name).get(model);
  }

  /** Returns the property name. */
  public String getName() {
    return name;
  }

  /** Returns the class that has the property. */
  public Class<?> getPartialClass() {
    return partialClass;
  }

  private static Property find(Class<?> partialClass, String name) {
    Shape shape = Shape.of(partialClass);
    Property property = shape.property(name);
    if (property == null) {
      throw new IllegalArgumentException(
          partialClass.getName() + " has no property '" + name + "'. It has " + shape.properties());
    }
    return property;
  }

  private static IllegalArgumentException wrongType(Property property, String given) {
    return new IllegalArgumentException(
        "%s.%s holds a %s, not a %s"
            .formatted(
                property.owner().getName(),
                property,
                property.type().javaType().toCanonical(),
                given));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FieldRef<?, ?> that
        && partialClass == that.partialClass
        && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return 31 * partialClass.hashCode() + name.hashCode();
  }

  @Override
  public String toString() {
    return partialClass.getSimpleName() + "." + name;
  }
}
