package io.stardao.model.internal;

import static java.util.Objects.requireNonNull;

import io.stardao.model.internal.introspect.Introspection;
import io.stardao.model.internal.introspect.PermissionMarks;
import io.stardao.model.internal.introspect.ValueTypes;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/**
 * What a property, an element or a map entry holds. It is the one decision about a type: storing,
 * merging, checking and OpenAPI all follow it.
 */
public final class ValueType {
  /** The kinds of value. An object merges unless its type is opaque or replaced whole. */
  public enum Kind {
    SCALAR,
    ENUM,
    MODEL,
    MAP,
    /** A collection or an array. */
    SEQUENCE,
    /** {@code Object}: whatever JSON holds. */
    ANY,
    /** In JSON it is one other value, and is read, merged and checked as that one is. */
    DELEGATE,
    /** Jackson reads it whole, for the reason that {@link #opacity()} gives. */
    OPAQUE
  }

  /**
   * Why a type is read whole. Its instances are checked by what their own class turns out to be.
   */
  public enum Opacity {
    /** One of the JDK's single values, such as a {@code URI}. */
    JDK_VALUE,
    /** The MongoDB driver's {@code Binary}, or a {@code BsonValue}. */
    BSON,
    POLYMORPHIC,
    /** The user's own deserializer or creator reads it. */
    OWN_CODE,
    /** It has {@code @JsonIdentityInfo}. */
    OBJECT_IDS,
    /** Only a storage module can say; without one it is refused. */
    UNKNOWN
  }

  /**
   * What annotations say about a value.
   *
   * @param nullable null is an expected element or map value
   * @param replacesWhole a patch replaces it and never merges into it
   * @param customSerialized it must be stored as Jackson writes it
   * @param ownWriter the user's own serializer writes it
   * @param storedAsObjectId it is a string that stands for an ObjectId
   */
  public record Traits(
      boolean nullable,
      boolean replacesWhole,
      boolean customSerialized,
      boolean ownWriter,
      boolean storedAsObjectId) {
    public static final Traits NONE = new Traits(false, false, false, false, false);
  }

  /** What only some kinds have. Keys and content are lazy, since a type may contain itself. */
  public record Parts(
      @Nullable Shape shape,
      @Nullable Supplier<ValueType> key,
      @Nullable Supplier<ValueType> content,
      @Nullable Delegate delegate,
      @Nullable Opacity opacity) {
    public static final Parts NONE = new Parts(null, null, null, null, null);

    public static Parts of(Shape shape) {
      return new Parts(shape, null, null, null, null);
    }

    public static Parts of(@Nullable Supplier<ValueType> key, Supplier<ValueType> content) {
      return new Parts(null, key == null ? null : new Lazy<>(key), new Lazy<>(content), null, null);
    }

    public static Parts of(Delegate delegate) {
      return new Parts(null, null, null, delegate, null);
    }

    public static Parts of(Opacity opacity) {
      return new Parts(null, null, null, null, opacity);
    }
  }

  private final Kind kind;
  private final JavaType javaType;
  private final Traits traits;
  private final @Nullable Scalar scalar;
  private final Parts parts;
  private final @Nullable ModelProblem problem;

  public ValueType(
      Kind kind, JavaType javaType, Traits traits, Parts parts, @Nullable ModelProblem problem) {
    this.kind = kind;
    this.javaType = javaType;
    this.traits = traits;
    this.scalar = kind == Kind.SCALAR ? Scalar.of(ValueTypes.valueClassOf(javaType)) : null;
    this.parts = parts;
    this.problem = problem;
  }

  /** Returns the type of a whole model or partial. */
  public static ValueType of(Shape shape) {
    return new ValueType(Kind.MODEL, shape.javaType(), Traits.NONE, Parts.of(shape), null);
  }

  /** Returns the type of a value about which only its class is known. */
  public static ValueType of(Class<?> type) {
    return ValueTypes.of(type);
  }

  /** Returns the type that an instance shows, whatever was declared and however it is read. */
  public static ValueType ofInstance(Object value) {
    if (value instanceof Map) {
      return of(Map.class);
    }
    if (value instanceof Collection) {
      return of(List.class);
    }
    return ofSubtype(
        value instanceof Enum<?> constant
            ? constant.getDeclaringClass()
            : Shape.declaredClass(value));
  }

  /** Returns what a class consists of, also where its base type makes it polymorphic. */
  public static ValueType ofSubtype(Class<?> type) {
    return ValueTypes.ofSubtype(type);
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

  /** Returns what rules the type out whatever its kind, unless a storage module writes it. */
  public @Nullable ModelProblem problem() {
    return problem;
  }

  /** Returns why its class is not a set of properties that can be stored whole, or null. */
  public @Nullable ModelProblem whyNoModel() {
    Introspection found = ValueTypes.mayBeModel(rawClass()) ? Shape.introspect(javaType) : null;
    if (found == null) {
      return null;
    }
    return found.shape() == null ? found.problem() : found.shape().unstoredState().loss();
  }

  public boolean isBson() {
    return kind == Kind.OPAQUE && opacity() == Opacity.BSON;
  }

  public boolean hasObjectIds() {
    return ValueTypes.mayBeModel(rawClass())
        && Shape.introspect(rawClass()).customization().has(Customization.Mark.OBJECT_IDS);
  }

  /** Returns true if it holds properties with permissions of their own where no check can look. */
  public boolean hidesPermissions() {
    boolean closed =
        kind == Kind.OPAQUE
            ? opacity() != Opacity.POLYMORPHIC && ofSubtype(rawClass()).kind != Kind.MODEL
            : kind == Kind.DELEGATE
                && delegate().property() == null
                && structure().kind == Kind.ANY;
    return closed && PermissionMarks.within(javaType);
  }

  /** Returns which scalar it is, or null for any other kind. */
  public @Nullable Scalar scalar() {
    return scalar;
  }

  /** Returns the shape of a {@code MODEL}. */
  public Shape shape() {
    return requireNonNull(parts.shape());
  }

  /** Returns the delegate of a {@code DELEGATE}. */
  public Delegate delegate() {
    return requireNonNull(parts.delegate());
  }

  /** Returns why an {@code OPAQUE} is one. */
  public Opacity opacity() {
    return requireNonNull(parts.opacity());
  }

  /** Returns the type that its JSON has: itself, or what it delegates to in the end. */
  public ValueType structure() {
    return kind == Kind.DELEGATE ? delegate().type().structure() : this;
  }

  /** Returns the type of the content of a Kotlin value class, and any other type itself. */
  public ValueType unboxed() {
    return isValueClass() ? delegate().type().unboxed() : this;
  }

  /** Returns the value for a content of type {@link #unboxed}. What its checks throw is thrown. */
  public Object box(Object content) {
    return isValueClass() ? delegate().wrap(delegate().type().box(content)) : content;
  }

  private boolean isValueClass() {
    return kind == Kind.DELEGATE && Language.get().boxingOf(rawClass()) != null;
  }

  /** Returns true if a patch replaces a value that is an object, and never merges into it. */
  public boolean isReplacedWhole() {
    return traits.replacesWhole() || (kind == Kind.DELEGATE && delegate().type().isReplacedWhole());
  }

  /** Returns true if its values have no members or elements. */
  public boolean isSingleValue() {
    ValueType structure = structure();
    return switch (structure.kind) {
      case SCALAR, ENUM -> true;
      case OPAQUE ->
          structure.opacity() != Opacity.POLYMORPHIC && structure.opacity() != Opacity.OBJECT_IDS;
      case MODEL, MAP, SEQUENCE, ANY, DELEGATE -> false;
    };
  }

  /** Returns the type of its keys, which is {@code ANY} where the declaration does not say. */
  public ValueType key() {
    Supplier<ValueType> key = structure().parts.key();
    return key == null ? ValueTypes.ANY : key.get();
  }

  /**
   * Returns the type of its elements or map values, which is {@code ANY} where the declaration does
   * not say.
   */
  public ValueType content() {
    Supplier<ValueType> content = structure().parts.content();
    return content == null ? ValueTypes.ANY : content.get();
  }

  /**
   * Returns an element as its container holds it: null becomes an empty optional where that is
   * declared.
   */
  public @Nullable Object orAbsent(@Nullable Object element) {
    return element != null ? element : OptionalForm.wrap(rawClass(), null);
  }

  /** Returns the type of a member: by property name in a model, and for any key in a map. */
  public @Nullable ValueType member(Object name) {
    ValueType structure = structure();
    if (structure.kind != Kind.MODEL) {
      return content();
    }
    Property property = structure.shape().property(name.toString());
    return property == null ? null : property.type();
  }
}
