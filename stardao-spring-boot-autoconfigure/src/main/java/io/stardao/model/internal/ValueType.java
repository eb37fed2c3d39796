package io.stardao.model.internal;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/** What kind of value a property, an element or a map entry holds. */
public final class ValueType {
  /** The kinds of value. Only {@code MODEL}, {@code MAP} and {@code ANY} can be merged into. */
  public enum Kind {
    SCALAR,
    ENUM,
    MODEL,
    MAP,
    /** A collection or an array. */
    SEQUENCE,
    /** {@code Object}: whatever JSON holds. */
    ANY,
    /** Only Jackson knows how to read and write it. */
    OPAQUE
  }

  /**
   * What annotations say about a value.
   *
   * @param nullable null is an expected element or map value
   * @param replacesWhole a patch replaces it and never merges into it
   * @param customSerialized it must be stored as Jackson writes it
   * @param storedAsObjectId it is a string that stands for an ObjectId
   */
  public record Traits(
      boolean nullable, boolean replacesWhole, boolean customSerialized, boolean storedAsObjectId) {
    static final Traits NONE = new Traits(false, false, false, false);
  }

  /** Why no value of a type can be stored without a storage module, and what to do about it. */
  public record Obstacle(String problem, String remedy) {}

  private final Kind kind;
  private final JavaType javaType;
  private final Traits traits;
  private final @Nullable Scalar scalar;
  private final @Nullable Shape shape;
  private final @Nullable ValueType key;
  private final @Nullable ValueType content;
  private final @Nullable Obstacle obstacle;

  ValueType(
      Kind kind,
      JavaType javaType,
      Traits traits,
      @Nullable Shape shape,
      @Nullable ValueType key,
      @Nullable ValueType content,
      @Nullable Obstacle obstacle) {
    this.kind = kind;
    this.javaType = javaType;
    this.traits = traits;
    this.scalar = kind == Kind.SCALAR ? Scalar.of(ValueTypes.valueClassOf(javaType)) : null;
    this.shape = shape;
    this.key = key;
    this.content = content;
    this.obstacle = obstacle;
  }

  /** Returns the type of a whole model or partial. */
  public static ValueType of(Shape shape) {
    return new ValueType(Kind.MODEL, shape.javaType(), Traits.NONE, shape, null, null, null);
  }

  /** Returns the type of a value about which only its class is known. */
  public static ValueType of(Class<?> type) {
    return ValueTypes.of(type);
  }

  public Kind kind() {
    return kind;
  }

  public JavaType javaType() {
    return javaType;
  }

  public Class<?> rawClass() {
    return javaType.getRawClass();
  }

  public Traits traits() {
    return traits;
  }

  public @Nullable Obstacle obstacle() {
    return obstacle;
  }

  /** Returns which scalar it is, or null for any other kind. */
  public @Nullable Scalar scalar() {
    return scalar;
  }

  /** Returns the shape of a {@code MODEL}. */
  public Shape shape() {
    return requireNonNull(shape);
  }

  /** Returns the type of its keys, which is {@code ANY} where the declaration does not say. */
  public ValueType key() {
    return key == null ? ValueTypes.ANY : key;
  }

  /**
   * Returns the type of its elements or map values, which is {@code ANY} where the declaration does
   * not say.
   */
  public ValueType content() {
    return content == null ? ValueTypes.ANY : content;
  }

  /**
   * Returns an element as its container holds it: null becomes an empty optional where that is
   * declared.
   */
  public @Nullable Object orAbsent(@Nullable Object element) {
    return element != null ? element : Wrapper.wrap(rawClass(), null);
  }

  /** Returns the type of a member: by property name in a model, and for any key in a map. */
  public @Nullable ValueType member(Object name) {
    if (kind != Kind.MODEL) {
      return content();
    }
    Property property = shape().property(name.toString());
    return property == null ? null : property.type();
  }
}
