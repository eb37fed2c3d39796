package io.stardao.model.internal;

import io.stardao.annotation.ReplaceWhole;
import io.stardao.annotation.StoredAsObjectId;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.ParameterizedType;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JacksonSerializable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.type.TypeFactory;
import tools.jackson.databind.util.ClassUtil;

/** Works out the {@link ValueType} of a declared type. */
final class ValueTypes {
  private static final ClassValue<ValueType> USER_TYPES =
      new ClassValue<>() {
        @Override
        protected ValueType computeValue(Class<?> type) {
          return classify(type);
        }
      };
  // A value kept inside a JDK class would pin this library's own class loader.
  private static final Map<Class<?>, ValueType> JDK_TYPES = new ConcurrentHashMap<>();

  static final ValueType ANY = of(Object.class);

  private static final Set<Scalar> KEYS =
      EnumSet.of(
          Scalar.STRING,
          Scalar.INT,
          Scalar.LONG,
          Scalar.UNIQUE_ID,
          Scalar.LOCAL_DATE,
          Scalar.OBJECT_ID);

  private final boolean storedAsObjectId;

  private ValueTypes(boolean storedAsObjectId) {
    this.storedAsObjectId = storedAsObjectId;
  }

  static ValueType of(Class<?> type) {
    if (type.getClassLoader() != null) {
      return USER_TYPES.get(type);
    }
    return JDK_TYPES.computeIfAbsent(type, ValueTypes::classify);
  }

  static ValueType of(JavaType declared, Declarations declarations, Customization customization) {
    List<AnnotatedType> uses =
        declarations.elements().stream()
            .map(Declarations::typeOf)
            .map(
                use ->
                    use.getType() instanceof ParameterizedType generic
                            && generic.getRawType() == Optional.class
                        ? lastArgument(use)
                        : use)
            .filter(Objects::nonNull)
            .toList();
    return new ValueTypes(declarations.find(StoredAsObjectId.class) != null)
        .classify(
            unwrap(declared), uses, customization, declarations.find(ReplaceWhole.class) != null);
  }

  static Class<?> valueClassOf(JavaType declared) {
    Class<?> raw = unwrap(declared).getRawClass();
    return raw.isPrimitive() ? ClassUtil.wrapperType(raw) : raw;
  }

  static boolean mayBeModel(Class<?> type) {
    return !type.isArray()
        && !ClassUtil.isJDKClass(type)
        && !JacksonSerializable.class.isAssignableFrom(type)
        && Scalar.of(type) == null
        && !Iterable.class.isAssignableFrom(type)
        && !Map.class.isAssignableFrom(type);
  }

  private static JavaType unwrap(JavaType declared) {
    return switch (Wrapper.of(declared.getRawClass())) {
      case NONE -> declared;
      case OPTIONAL -> declared.containedTypeOrUnknown(0);
      case INT -> typeOf(Integer.class);
      case LONG -> typeOf(Long.class);
      case DOUBLE -> typeOf(Double.class);
    };
  }

  private static JavaType typeOf(Class<?> type) {
    return TypeFactory.createDefaultInstance().constructType(type);
  }

  private static ValueType classify(Class<?> type) {
    return new ValueTypes(false).classify(typeOf(type), List.of(), Customization.NONE, false);
  }

  private ValueType classify(
      JavaType type, List<AnnotatedType> uses, Customization onProperty, boolean replaceWhole) {
    Class<?> raw = type.isPrimitive() ? valueClassOf(type) : type.getRawClass();
    Introspection found = mayBeModel(raw) ? Shape.introspect(type) : null;
    Customization custom = found == null ? onProperty : onProperty.and(found.customization());
    ValueType key =
        type.isMapLikeType()
            ? classify(type.getKeyType(), List.of(), Customization.NONE, false)
            : null;
    ValueType content =
        type.isContainerType()
            ? classify(
                type.getContentType(),
                uses.stream().map(ValueTypes::lastArgument).filter(Objects::nonNull).toList(),
                Customization.NONE,
                false)
            : null;
    Shape shape = found == null || found.customization().serialized() ? null : found.shape();
    ValueType.Kind kind = kindOf(raw, shape, key);
    ValueType.Traits traits =
        new ValueType.Traits(
            kind == ValueType.Kind.ANY
                || raw == Optional.class
                || uses.stream().anyMatch(Declarations::isNullable),
            replaceWhole || custom.deserialized() || isReplacedWhole(raw),
            custom.serialized(),
            storedAsObjectId && raw == String.class);
    return new ValueType(kind, type, traits, shape, key, content, obstacle(kind, found, custom));
  }

  private static ValueType.Kind kindOf(
      Class<?> raw, @Nullable Shape shape, @Nullable ValueType key) {
    if (Scalar.of(raw) != null) {
      return ValueType.Kind.SCALAR;
    }
    if (raw == Object.class) {
      return ValueType.Kind.ANY;
    }
    if (raw.isEnum()) {
      return ValueType.Kind.ENUM;
    }
    if (Containers.isSequence(raw)) {
      return ValueType.Kind.SEQUENCE;
    }
    if (key != null
        && Containers.isMap(raw)
        && (key.kind() == ValueType.Kind.ENUM
            || key.kind() == ValueType.Kind.ANY
            || (key.scalar() != null && isKey(key.scalar())))) {
      return ValueType.Kind.MAP;
    }
    return shape != null ? ValueType.Kind.MODEL : ValueType.Kind.OPAQUE;
  }

  private static boolean isKey(Scalar scalar) {
    return KEYS.contains(scalar);
  }

  private static ValueType.@Nullable Obstacle obstacle(
      ValueType.Kind kind, @Nullable Introspection found, Customization custom) {
    if (custom.jackson2Only()) {
      return new ValueType.Obstacle(
          "has a serializer written for Jackson 2, which storage cannot run",
          "Add Jackson 3's @JsonSerialize and @JsonDeserialize beside Jackson 2's");
    }
    if (kind != ValueType.Kind.OPAQUE || custom.serialized() || custom.deserialized()) {
      return null;
    }
    return found == null
        ? new ValueType.Obstacle("is not a type that Jackson can read", "Use another type")
        : new ValueType.Obstacle(found.problem(), found.remedy());
  }

  private static boolean isReplacedWhole(@Nullable Class<?> type) {
    return type != null
        && (type.isAnnotationPresent(ReplaceWhole.class)
            || isReplacedWhole(type.getSuperclass())
            || Arrays.stream(type.getInterfaces()).anyMatch(ValueTypes::isReplacedWhole));
  }

  private static @Nullable AnnotatedType lastArgument(AnnotatedType use) {
    if (use instanceof AnnotatedParameterizedType generic) {
      AnnotatedType[] arguments = generic.getAnnotatedActualTypeArguments();
      return arguments.length == 0 ? null : arguments[arguments.length - 1];
    }
    return use instanceof AnnotatedArrayType array
        ? array.getAnnotatedGenericComponentType()
        : null;
  }
}
