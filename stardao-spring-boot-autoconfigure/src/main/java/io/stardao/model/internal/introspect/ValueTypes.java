package io.stardao.model.internal.introspect;

import io.stardao.annotation.ReplaceWhole;
import io.stardao.annotation.StoredAsObjectId;
import io.stardao.model.internal.Containers;
import io.stardao.model.internal.Customization;
import io.stardao.model.internal.Customization.Mark;
import io.stardao.model.internal.Declarations;
import io.stardao.model.internal.Delegate;
import io.stardao.model.internal.ModelProblem;
import io.stardao.model.internal.OptionalForm;
import io.stardao.model.internal.PeerMapper;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JacksonSerializable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.type.TypeFactory;
import tools.jackson.databind.util.ClassUtil;

/** Works out the {@link ValueType} of a declared type. */
public final class ValueTypes {
  private static final ClassValue<ValueType> USER_TYPES =
      new ClassValue<>() {
        @Override
        protected ValueType computeValue(Class<?> type) {
          return classify(type);
        }
      };
  // A value kept inside a JDK class would pin this library's own class loader.
  private static final Map<Class<?>, ValueType> JDK_TYPES = new ConcurrentHashMap<>();

  public static final ValueType ANY = of(Object.class);

  private final boolean storedAsObjectId;
  private final @Nullable PeerMapper peer;

  private ValueTypes(boolean storedAsObjectId, @Nullable PeerMapper peer) {
    this.peer = peer;
    this.storedAsObjectId = storedAsObjectId;
  }

  public static ValueType of(Class<?> type) {
    if (type.getClassLoader() != null) {
      return USER_TYPES.get(type);
    }
    return JDK_TYPES.computeIfAbsent(type, ValueTypes::classify);
  }

  public static ValueType of(
      JavaType declared,
      Declarations declarations,
      TypeUses uses,
      Customization customization,
      @Nullable PeerMapper peer) {
    return new ValueTypes(declarations.find(StoredAsObjectId.class) != null, peer)
        .classify(
            unwrap(declared),
            uses,
            declared.hasRawClass(Optional.class) ? customization.insideOptional() : customization,
            declarations.find(ReplaceWhole.class) != null);
  }

  /** Returns the type of a value inside a model that is stored like another mapper's. */
  public static ValueType under(PeerMapper peer, Class<?> type) {
    return new ValueTypes(false, peer)
        .classify(typeOf(type), TypeUses.NONE, Customization.NONE, false);
  }

  public static Class<?> valueClassOf(JavaType declared) {
    Class<?> raw = unwrap(declared).getRawClass();
    return Scalar.boxed(raw);
  }

  public static boolean mayBeModel(Class<?> type) {
    return !type.isArray()
        && !ClassUtil.isJDKClass(type)
        && !JacksonSerializable.class.isAssignableFrom(type)
        && Scalar.of(type) == null
        && !Collection.class.isAssignableFrom(type)
        && !Map.class.isAssignableFrom(type);
  }

  private static JavaType unwrap(JavaType declared) {
    return switch (OptionalForm.of(declared.getRawClass())) {
      case NONE -> declared;
      case OPTIONAL -> declared.containedTypeOrUnknown(0);
      case INT -> typeOf(Integer.class);
      case LONG -> typeOf(Long.class);
      case DOUBLE -> typeOf(Double.class);
    };
  }

  public static JavaType typeOf(Type type) {
    return TypeFactory.createDefaultInstance().constructType(type);
  }

  private static ValueType classify(Class<?> type) {
    return new ValueTypes(false, null)
        .classify(typeOf(type), TypeUses.NONE, Customization.NONE, false);
  }

  private ValueType classify(
      JavaType declared, TypeUses uses, Customization onProperty, boolean replaceWhole) {
    JavaType type = refined(declared, onProperty);
    Class<?> raw = type.isPrimitive() ? valueClassOf(type) : type.getRawClass();
    Introspection found =
        !mayBeModel(raw) ? null : peer == null ? Shape.introspect(type) : peer.introspect(type);
    Customization custom = found == null ? onProperty : onProperty.and(found.customization());
    Decision decision = decide(type, raw, found, uses, custom);
    ValueType.Kind kind = decision.kind();
    boolean nullable = raw == Object.class || raw == Optional.class || uses.isNullable();
    ValueType.Traits traits =
        new ValueType.Traits(
            nullable,
            replaceWhole || custom.has(Mark.OWN_READER) || isReplacedWhole(raw),
            custom.has(Mark.SERIALIZED)
                || kind == ValueType.Kind.DELEGATE
                || (kind == ValueType.Kind.MODEL && Iterable.class.isAssignableFrom(raw)),
            custom.has(Mark.OWN_WRITER),
            storedAsObjectId && raw == String.class);
    return new ValueType(kind, type, traits, decision.parts(), problem(raw, decision, custom));
  }

  private record Decision(ValueType.Kind kind, ValueType.Parts parts) {
    static Decision opaque(ValueType.Opacity why) {
      return new Decision(ValueType.Kind.OPAQUE, ValueType.Parts.of(why));
    }
  }

  private Decision decide(
      JavaType type,
      Class<?> raw,
      @Nullable Introspection found,
      TypeUses uses,
      Customization custom) {
    if (Scalar.of(raw) != null || raw.isEnum()) {
      return new Decision(
          raw.isEnum() ? ValueType.Kind.ENUM : ValueType.Kind.SCALAR, ValueType.Parts.NONE);
    }
    if (isBson(raw) && !custom.has(Mark.SERIALIZED) && !custom.has(Mark.OWN_READER)) {
      return Decision.opaque(ValueType.Opacity.BSON);
    }
    Supplier<ValueType> content =
        () -> classify(type.getContentType(), uses.content(), custom.ofContent(), false);
    if (Containers.isSequence(raw)) {
      return new Decision(ValueType.Kind.SEQUENCE, ValueType.Parts.of(null, content));
    }
    if (Containers.isMap(raw)) {
      Supplier<ValueType> key =
          () -> classify(type.getKeyType(), TypeUses.NONE, Customization.NONE, false);
      return new Decision(ValueType.Kind.MAP, ValueType.Parts.of(key, content));
    }
    if (custom.has(Mark.POLYMORPHIC) && !type.isContainerType() && !type.isReferenceType()) {
      return Decision.opaque(ValueType.Opacity.POLYMORPHIC);
    }
    if (custom.has(Mark.OBJECT_IDS)) {
      return Decision.opaque(ValueType.Opacity.OBJECT_IDS);
    }
    if (raw == Object.class) {
      return new Decision(ValueType.Kind.ANY, ValueType.Parts.NONE);
    }
    Shape shape = found == null ? null : found.shape();
    if (shape != null && shape.unstoredState().loss() == null) {
      return new Decision(ValueType.Kind.MODEL, ValueType.Parts.of(shape));
    }
    // A deserializer says nothing about what is written, so it does not make up for a loss.
    if (custom.has(Mark.OWN_READER) && (shape == null || custom.has(Mark.OWN_WRITER))) {
      return Decision.opaque(ValueType.Opacity.OWN_CODE);
    }
    Delegate delegate =
        found != null && found.delegate() != null
            ? found.delegate()
            : LibraryTypes.delegateOf(
                type,
                inner ->
                    type.isReferenceType()
                        ? classify(inner, uses.content(), custom.ofContent(), false)
                        : classify(inner, uses, custom, false));
    if (delegate != null) {
      return new Decision(ValueType.Kind.DELEGATE, ValueType.Parts.of(delegate));
    }
    return Decision.opaque(
        ClassUtil.isJDKClass(raw) ? ValueType.Opacity.JDK_VALUE : ValueType.Opacity.UNKNOWN);
  }

  /** By name, since the driver may be missing. */
  private static boolean isBson(@Nullable Class<?> type) {
    return type != null
        && (type.getName().equals("org.bson.types.Binary")
            || type.getName().equals("org.bson.BsonValue")
            || isBson(type.getSuperclass()));
  }

  /** Returns the class that a property is read as, where the declared one says too little. */
  private static JavaType refined(JavaType declared, Customization custom) {
    Class<?> as = custom.as();
    Class<?> raw = declared.getRawClass();
    return as != null
            && raw.isAssignableFrom(as)
            && !custom.has(Mark.POLYMORPHIC)
            && Shape.find(as) != null
            && Shape.find(raw) == null
        ? TypeFactory.createDefaultInstance().constructSpecializedType(declared, as)
        : declared;
  }

  private static @Nullable ModelProblem problem(
      Class<?> raw, Decision decision, Customization custom) {
    boolean writtenAnyway =
        custom.has(Mark.SERIALIZED)
            || decision.kind() == ValueType.Kind.DELEGATE
            || decision.parts().opacity() == ValueType.Opacity.JDK_VALUE;
    if (custom.has(Mark.JACKSON_2_ONLY) && !writtenAnyway) {
      return new ModelProblem(
          "has a serializer written for Jackson 2, which storage cannot run",
          "Add Jackson 3's @JsonSerialize and @JsonDeserialize beside Jackson 2's");
    }
    return decision.kind() == ValueType.Kind.DELEGATE ? LostValues.inContainer(raw) : null;
  }

  /** Returns what a class consists of, also where its base type makes it polymorphic. */
  public static ValueType ofSubtype(Class<?> type) {
    ValueType declared = of(type);
    Introspection found = mayBeModel(type) ? Shape.introspect(type) : null;
    if (found == null || declared.kind() != ValueType.Kind.OPAQUE) {
      return declared;
    }
    Shape shape = found.shape();
    Decision decision;
    if (shape != null && shape.unstoredState().loss() == null) {
      decision = new Decision(ValueType.Kind.MODEL, ValueType.Parts.of(shape));
    } else if (found.delegate() != null) {
      decision = new Decision(ValueType.Kind.DELEGATE, ValueType.Parts.of(found.delegate()));
    } else if (Modifier.isAbstract(type.getModifiers())) {
      return declared;
    } else {
      boolean holdsNothing = ImplicitNames.fieldsOf(type).findAny().isEmpty();
      decision =
          Decision.opaque(
              holdsNothing || found.customization().has(Mark.OWN_READER)
                  ? ValueType.Opacity.OWN_CODE
                  : ValueType.Opacity.UNKNOWN);
    }
    return new ValueType(
        decision.kind(),
        declared.javaType(),
        declared.traits(),
        decision.parts(),
        declared.problem());
  }

  private static boolean isReplacedWhole(@Nullable Class<?> type) {
    return type != null
        && (type.isAnnotationPresent(ReplaceWhole.class)
            || isReplacedWhole(type.getSuperclass())
            || Arrays.stream(type.getInterfaces()).anyMatch(ValueTypes::isReplacedWhole));
  }
}
