package io.stardao.mapping.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.stardao.annotation.ExpiresAt;
import io.stardao.annotation.Indexed;
import io.stardao.mapping.internal.codec.BsonValues;
import io.stardao.mapping.internal.codec.Codec;
import io.stardao.mapping.internal.codec.DriverValueCodec;
import io.stardao.mapping.internal.codec.EnumCodec;
import io.stardao.mapping.internal.codec.ExpiryCodec;
import io.stardao.mapping.internal.codec.MapCodec;
import io.stardao.mapping.internal.codec.MapKeys;
import io.stardao.mapping.internal.codec.ModelCodec;
import io.stardao.mapping.internal.codec.NotEmptyCodec;
import io.stardao.mapping.internal.codec.ObjectIdTextCodec;
import io.stardao.mapping.internal.codec.ScalarCodec;
import io.stardao.mapping.internal.codec.SequenceCodec;
import io.stardao.mapping.internal.codec.StringCodec;
import io.stardao.mapping.internal.codec.UntypedCodec;
import io.stardao.mapping.internal.jackson.BridgeAnnotations;
import io.stardao.mapping.internal.jackson.JacksonBridge;
import io.stardao.mapping.internal.tree.ValueReader;
import io.stardao.mapping.internal.tree.ValueWriter;
import io.stardao.model.internal.FieldPath;
import io.stardao.model.internal.Lazy;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.util.ClassUtil;

/** Compiles types to codecs, for one DAO. Thread-safe. */
public final class Codecs implements CodecCompiler {
  private final Class<?> model;
  private final boolean strict;
  private final Codec untyped = new UntypedCodec(this::forClass);
  private final Lazy<JacksonBridge> bridge;
  private final Lazy<JacksonBridge> inliningBridge;
  private final TypeAudit audit;
  private final Map<JavaType, ModelCodec> nested = new HashMap<>();
  private final Map<Class<?>, Codec> byClass = new ConcurrentHashMap<>();

  Codecs(Class<?> model, List<JacksonModule> modules, boolean strict) {
    this.model = model;
    this.strict = strict;
    this.bridge =
        new Lazy<>(() -> new JacksonBridge(modules, untyped, new BridgeAnnotations(false)));
    this.inliningBridge =
        new Lazy<>(() -> new JacksonBridge(modules, untyped, new BridgeAnnotations(true)));
    this.audit = new TypeAudit(model, !modules.isEmpty(), bridge);
  }

  @Override
  public Codec untyped() {
    return untyped;
  }

  @Override
  public synchronized List<String> warnings() {
    return List.copyOf(audit.warnings());
  }

  @Override
  public boolean isDeclared(Class<?> type) {
    return audit.reached().stream().anyMatch(known -> known.isAssignableFrom(type));
  }

  /** Returns the codec of a type that a storage module writes, or null for any other. */
  public synchronized @Nullable Codec byModule(ValueType type) {
    return audit.isWrittenByModule(type) ? bridge.get().forType(type.javaType()) : null;
  }

  @Override
  public Codec forClass(Class<?> type) {
    Codec known = byClass.get(type);
    if (known == null) {
      synchronized (this) {
        ValueType declared = ValueType.of(Objects.requireNonNullElse(jdkValueOf(type), type));
        audit.value(declared, type.getSimpleName());
        known = compile(declared, type.getSimpleName());
      }
      byClass.put(type, known);
    }
    return known;
  }

  @Override
  public @Nullable Class<?> jdkValueOf(Class<?> type) {
    if (!ClassUtil.isJDKClass(type) || Scalar.of(type) != null || type.isArray()) {
      return null;
    }
    return Stream.<Class<?>>concat(
            Stream.<Class<?>>iterate(
                type, each -> each != null && each != Object.class, Class::getSuperclass),
            Stream.<Class<?>>of(Path.class).filter(path -> path.isAssignableFrom(type)))
        .filter(each -> ValueType.of(each).kind() == ValueType.Kind.OPAQUE)
        .filter(each -> bridge.get().hasDedicatedReader(ValueType.of(each).javaType()))
        .findFirst()
        .orElse(null);
  }

  @Override
  public String storageName(Shape owner, Property property) {
    return property.storageName();
  }

  @Override
  public ModelCodec forPartial(Shape partial, List<String> names, ModelCodec row) {
    return partial == row.shape() ? row : new ModelCodec(partial, names, false, null);
  }

  @Override
  public synchronized ModelCodec forRow(Shape shape, List<String> names) {
    audit.row(shape);
    return withIndexForms(fill(new ModelCodec(shape, names, strict, shape.roles()), ""));
  }

  /** Gives the properties that a store's index or expiry acts on the forms that these need. */
  public static ModelCodec withIndexForms(ModelCodec codec) {
    Shape shape = codec.shape();
    for (Property property : shape.properties()) {
      if (property.has(ExpiresAt.class) && property.valueClass() == Instant.class) {
        codec.setCodec(property, new ExpiryCodec());
      } else if (mayBeEmptyIndexKey(shape, property)) {
        codec.setCodec(property, new NotEmptyCodec(codec.codecOf(property)));
      }
    }
    return codec;
  }

  private static boolean mayBeEmptyIndexKey(Shape shape, Property property) {
    Scalar scalar = property.type().scalar();
    return (scalar == null || scalar == Scalar.STRING || scalar == Scalar.BYTES)
        && (property.has(Indexed.class)
            || shape.properties().stream()
                .map(other -> other.declarations().find(Indexed.class))
                .anyMatch(
                    index ->
                        index != null
                            && (index.sortBy().equals(property.name())
                                || List.of(index.within()).contains(property.name()))));
  }

  private ModelCodec fill(ModelCodec codec, String path) {
    Shape shape = codec.shape();
    for (Property property : shape.properties()) {
      String at = FieldPath.property(path, property.name());
      StoredNames.check(model, codec, property, at);
      codec.setCodec(
          property,
          property.hasCustomSerializer()
              ? customized(shape, property, at)
              : compile(property.type(), at));
    }
    return codec;
  }

  private Codec customized(Shape shape, Property property, String path) {
    JsonTypeInfo typeInfo = property.declarations().find(JsonTypeInfo.class);
    boolean external = typeInfo != null && typeInfo.include() == JsonTypeInfo.As.EXTERNAL_PROPERTY;
    return auditing(
        property.type(),
        (external ? inliningBridge : bridge).get().forProperty(shape, property),
        path);
  }

  private Codec compile(ValueType type, String path) {
    Codec ofModule = byModule(type);
    if (ofModule != null) {
      return ofModule;
    }
    if (type.rawClass().getName().equals("org.bson.Document")) {
      return BsonValues.documents(untyped);
    }
    if (type.isBson()) {
      return DriverValueCodec.of(type.rawClass());
    }
    if (type.traits().customSerialized()) {
      return byJackson(type, path);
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
      case MAP -> map(type, path);
      case MODEL -> nested(type.shape(), path);
      case ANY -> untyped;
      case DELEGATE, OPAQUE -> byJackson(type, path);
    };
  }

  private Codec map(ValueType type, String path) {
    MapKeys keys = MapKeys.of(type.key());
    ValueType content = type.content();
    if (keys != null) {
      return new MapCodec(type, keys, compile(content, path));
    }
    // Below a key that Jackson encodes, the stored format is Jackson's too. For scalars they agree.
    return new MapCodec(
        type,
        bridge.get().forKeys(type.key().javaType()),
        content.kind() == ValueType.Kind.SCALAR
            ? compile(content, path)
            : byJackson(content, path));
  }

  private Codec byJackson(ValueType type, String path) {
    Codec whole = auditing(type, bridge.get().forType(type.javaType()), path);
    return JsonNode.class.isAssignableFrom(type.rawClass())
        ? new JsonTreeCodec(whole, untyped)
        : whole;
  }

  /** A polymorphic value may be of a class that no annotation lists, and so none has checked. */
  private Codec auditing(ValueType type, Codec codec, String path) {
    if (type.kind() != ValueType.Kind.OPAQUE || type.opacity() != ValueType.Opacity.POLYMORPHIC) {
      return codec;
    }
    Set<Class<?>> passed = ConcurrentHashMap.newKeySet();
    return new Codec() {
      @Override
      public void write(ValueWriter out, Object value) {
        if (!passed.contains(value.getClass())) {
          synchronized (Codecs.this) {
            audit.subtype(Shape.declaredClass(value), path);
          }
          passed.add(value.getClass());
        }
        codec.write(out, value);
      }

      @Override
      public Object read(ValueReader in) {
        return codec.read(in);
      }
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

  /** A {@code JsonNode} is stored as the JSON that it is, so a patch can name its members. */
  private record JsonTreeCodec(Codec whole, Codec untyped) implements Codec {
    @Override
    public void write(ValueWriter out, Object value) {
      whole.write(out, value);
    }

    @Override
    public Object read(ValueReader in) {
      return whole.read(in);
    }

    @Override
    public boolean isAddressable() {
      return true;
    }

    @Override
    public @Nullable Slot member(Object key) {
      return untyped.member(key);
    }
  }
}
