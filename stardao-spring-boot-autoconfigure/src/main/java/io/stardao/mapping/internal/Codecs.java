package io.stardao.mapping.internal;

import static java.util.Objects.requireNonNull;

import io.stardao.annotation.StoredAsObjectId;
import io.stardao.exception.InvalidModelException;
import io.stardao.model.internal.FieldPath;
import io.stardao.model.internal.Lazy;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.JavaType;

/** Compiles types to codecs, for one DAO. Thread-safe. */
final class Codecs {
  private final Class<?> model;
  private final List<JacksonModule> modules;
  private final boolean strict;
  private final Codec untyped = new UntypedCodec(this::forClass);
  private final Lazy<JacksonBridge> bridge;
  private final Map<JavaType, ModelCodec> nested = new HashMap<>();
  private final Map<Class<?>, Codec> byClass = new ConcurrentHashMap<>();
  private final Set<Class<?>> declared = ConcurrentHashMap.newKeySet();

  Codecs(Class<?> model, List<JacksonModule> modules, boolean strict) {
    this.model = model;
    this.modules = modules;
    this.strict = strict;
    this.bridge = new Lazy<>(() -> new JacksonBridge(modules, untyped));
  }

  Codec untyped() {
    return untyped;
  }

  /**
   * Returns true if a property of the model, at any depth, is declared as {@code type} or a
   * supertype of it.
   */
  boolean isDeclared(Class<?> type) {
    return declared.stream().anyMatch(known -> known.isAssignableFrom(type));
  }

  /** Returns the codec for a value about which only its class is known. */
  Codec forClass(Class<?> type) {
    Codec known = byClass.get(type);
    if (known == null) {
      synchronized (this) {
        known = compile(ValueType.of(type), type.getSimpleName());
      }
      byClass.put(type, known);
    }
    return known;
  }

  /** Returns the codec of the model's rows, whose properties are stored under {@code names}. */
  synchronized ModelCodec forRow(Shape shape, List<String> names) {
    return fill(new ModelCodec(shape, names, strict, shape.roles()), "");
  }

  private ModelCodec fill(ModelCodec codec, String path) {
    Shape shape = codec.shape();
    for (Property property : shape.properties()) {
      String at = FieldPath.property(path, property.name());
      String name = codec.nameOf(property);
      if (name.isEmpty() || name.startsWith("$") || name.contains(".") || name.contains("\0")) {
        throw new InvalidModelException(
            model,
            "property '"
                + at
                + "' would be stored as '"
                + name
                + "', which is empty, starts with $ or holds a dot",
            "Give it a plain name with @StorageName");
      }
      if (!property.equals(codec.storedAs(name))) {
        throw new InvalidModelException(
            model,
            "properties '"
                + at
                + "' and '"
                + codec.storedAs(name)
                + "' would both be stored as '"
                + name
                + "'",
            "Give one of them another name with @StorageName");
      }
      if (property.has(StoredAsObjectId.class) && !holdsObjectIdText(property.type())) {
        throw new InvalidModelException(
            model,
            "property '" + at + "' is marked @StoredAsObjectId but holds no String",
            "Remove the annotation");
      }
      codec.setCodec(
          property,
          property.hasCustomSerializer()
              ? bridge.get().forProperty(shape, property)
              : compile(property.type(), at));
    }
    return codec;
  }

  private static boolean holdsObjectIdText(ValueType type) {
    if (type.kind() == ValueType.Kind.SEQUENCE || type.kind() == ValueType.Kind.MAP) {
      return holdsObjectIdText(type.content());
    }
    return type.traits().storedAsObjectId() || type.scalar() == Scalar.OBJECT_ID;
  }

  private Codec compile(ValueType type, String path) {
    ValueType.Obstacle obstacle = type.obstacle();
    if (obstacle != null
        && (type.kind() != ValueType.Kind.OPAQUE || !bridge.get().canRead(type.javaType()))) {
      throw new InvalidModelException(
          model,
          "the type "
              + type.rawClass().getName()
              + " of property '"
              + path
              + "' "
              + obstacle.problem(),
          obstacle.remedy()
              + ". Or pass the DAO's constructor a DaoContext with a storage module for the type");
    }
    if (type.kind() != ValueType.Kind.ANY && !type.javaType().isContainerType()) {
      declared.add(type.rawClass());
    }
    if (type.traits().customSerialized()
        || (!modules.isEmpty() && bridge.get().hasModuleSerializer(type.javaType()))) {
      return bridge.get().forType(type.javaType());
    }
    return switch (type.kind()) {
      case SCALAR ->
          type.traits().storedAsObjectId()
              ? new ObjectIdTextCodec()
              : type.scalar() == Scalar.STRING
                  ? new StringCodec()
                  : new ScalarCodec(requireNonNull(type.scalar()));
      case ENUM -> new EnumCodec(type.rawClass());
      case SEQUENCE -> new SequenceCodec(type, compile(type.content(), path));
      case MAP -> new MapCodec(type, compile(type.content(), path));
      case MODEL -> nested(type.shape(), path);
      case ANY -> untyped;
      case OPAQUE -> bridge.get().forType(type.javaType());
    };
  }

  private Codec nested(Shape shape, String path) {
    ModelCodec known = nested.get(shape.javaType());
    if (known != null) {
      return known;
    }
    ModelCodec codec =
        new ModelCodec(
            shape, shape.properties().stream().map(Property::storageName).toList(), strict, null);
    nested.put(shape.javaType(), codec);
    return fill(codec, path);
  }
}
