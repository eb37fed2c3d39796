package io.stardao.storedlike.internal;

import io.stardao.exception.InvalidModelException;
import io.stardao.mapping.internal.CodecCompiler;
import io.stardao.mapping.internal.Codecs;
import io.stardao.mapping.internal.StoredNames;
import io.stardao.mapping.internal.codec.BsonValues;
import io.stardao.mapping.internal.codec.Codec;
import io.stardao.mapping.internal.codec.ModelCodec;
import io.stardao.mapping.internal.codec.ObjectIdTextCodec;
import io.stardao.mapping.internal.codec.UntypedCodec;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.ValueWriter;
import io.stardao.model.internal.FieldPath;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import io.stardao.model.internal.introspect.ValueTypes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.util.ClassUtil;

/**
 * Compiles types to codecs in another mapper's forms, for one DAO. Jackson's annotations play no
 * part, as they play none for that mapper. Thread-safe.
 */
final class PeerCodecs implements CodecCompiler {
  private final Class<?> model;
  private final MapperRules peer;
  private final PeerForms forms;
  private final PeerAudit audit;
  private final Codecs own;
  private final boolean strict;
  private final @Nullable Codec any;
  private final Codec operands = new UntypedCodec(this::forOperand);
  private final Map<List<Object>, ModelCodec> nested = new HashMap<>();
  private final Map<Class<?>, Codec> byClass = new ConcurrentHashMap<>();
  private final Set<Class<?>> reached = ConcurrentHashMap.newKeySet();

  PeerCodecs(Class<?> model, MapperRules peer, Codecs own, boolean strict, boolean forFiles) {
    this.model = model;
    this.peer = peer;
    this.forms =
        peer instanceof SpringDataMapper spring
            ? new SpringDataForms(spring, forFiles)
            : new EnhancedClientForms();
    this.audit = new PeerAudit(model, peer);
    this.own = own;
    this.strict = strict;
    this.any = forms.any(this::forUntypedValue);
  }

  /** A property that is left out must not touch a field of its name. */
  @Override
  public String storageName(Shape owner, Property property) {
    return peer.stores(property) ? peer.nameOf(owner, property) : "_unstored_" + property.name();
  }

  @Override
  public synchronized ModelCodec forRow(Shape shape, List<String> names) {
    ModelCodec row =
        fill(
            new PeerModelCodec(
                peer, shape, names, strict, shape.roles(), forms.aliasOf(model), false),
            "");
    audit.row(shape);
    return Codecs.withIndexForms(row);
  }

  @Override
  public ModelCodec forPartial(Shape partial, List<String> names, ModelCodec row) {
    return new PeerModelCodec(peer, partial, names, false, null, null, true);
  }

  @Override
  public Codec forClass(Class<?> type) {
    Codec known = byClass.get(type);
    if (known == null) {
      synchronized (this) {
        known =
            compile(
                ValueTypes.under(peer, Objects.requireNonNullElse(jdkValueOf(type), type)),
                type.getSimpleName(),
                false);
      }
      byClass.put(type, known);
    }
    return known;
  }

  private Codec forOperand(Class<?> type) {
    try {
      return forClass(type);
    } catch (InvalidModelException unmatched) {
      throw new CodecException(
          "is a " + type.getName() + ", which cannot be stored as " + peer + " would", unmatched);
    }
  }

  /** Where the declaration does not say the class, the stored value must. */
  private Codec forUntypedValue(Class<?> type) {
    if (type == SpringDataMapCodec.TypeHint.class) {
      return SpringDataMapCodec.TypeHint.CODEC;
    }
    Codec codec = forOperand(type);
    return codec instanceof ModelCodec bean
        ? nested(bean.shape(), type.getSimpleName(), true)
        : codec;
  }

  @Override
  public Codec untyped() {
    return any != null ? operands : new PeerScalar(this::writeOperand, operands::read, false);
  }

  private void writeOperand(ValueWriter out, Object value) {
    (value instanceof Set ? new NativeSetCodec(ValueType.of(Set.class), operands, false) : operands)
        .write(out, value);
  }

  @Override
  public boolean isDeclared(Class<?> type) {
    return reached.stream().anyMatch(known -> known.isAssignableFrom(type));
  }

  @Override
  public @Nullable Class<?> jdkValueOf(Class<?> type) {
    return !ClassUtil.isJDKClass(type) || Scalar.of(type) != null
        ? null
        : Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
            .filter(each -> forms.single(each) != null)
            .findFirst()
            .orElse(null);
  }

  @Override
  public List<String> warnings() {
    return List.of();
  }

  private ModelCodec fill(ModelCodec codec, String path) {
    Shape shape = codec.shape();
    audit.model(shape, path);
    for (Property property : shape.properties()) {
      String at = FieldPath.property(path, property.name());
      audit.property(shape, property, at);
      if (peer.stores(property)) {
        StoredNames.check(model, codec, property, at);
        Codec requested = forms.requested(shape, property, problem -> audit.refusal(at, problem));
        codec.setCodec(
            property, requested != null ? requested : compile(property.type(), at, true));
      } else {
        codec.setCodec(property, new PeerModelCodec.LeftOut(peer));
        codec.neverRequire(property);
      }
    }
    return codec;
  }

  private Codec compile(ValueType type, String path, boolean isProperty) {
    if (type.kind() != ValueType.Kind.ANY && !type.javaType().isContainerType()) {
      reached.add(type.rawClass());
    }
    Codec codec =
        type.traits().storedAsObjectId()
            ? new ObjectIdTextCodec()
            : forms.single(Scalar.boxed(type.rawClass()));
    codec = codec != null ? codec : own.byModule(type);
    codec = codec != null ? codec : structure(type, path, isProperty);
    if (codec == null) {
      throw audit.unstorable(type.javaType().toCanonical(), path);
    }
    return codec;
  }

  private @Nullable Codec structure(ValueType type, String path, boolean isProperty) {
    if (any != null && type.rawClass().getName().equals("org.bson.Document")) {
      return BsonValues.documents(any);
    }
    return switch (type.kind()) {
      case SEQUENCE -> forms.sequence(type, compile(type.content(), path, false), isProperty);
      case MAP -> forms.map(type, compile(type.content(), path, false));
      case MODEL -> {
        audit.nested(type.shape(), path, isProperty);
        // The mapper has converters for its own classes, such as Spring Data's points.
        yield peer.owns(type.rawClass()) ? null : nested(type.shape(), path, false);
      }
      case ANY -> any;
      case SCALAR, ENUM, DELEGATE, OPAQUE -> null;
    };
  }

  private synchronized ModelCodec nested(Shape shape, String path, boolean namesClass) {
    List<Object> key = List.of(shape.javaType(), namesClass);
    ModelCodec known = nested.get(key);
    if (known != null) {
      return known;
    }
    List<String> names = shape.properties().stream().map(each -> storageName(shape, each)).toList();
    ModelCodec codec =
        new PeerModelCodec(
            peer,
            shape,
            names,
            strict,
            null,
            namesClass ? forms.aliasOf(shape.rawClass()) : null,
            false);
    nested.put(key, codec);
    try {
      return fill(codec, path);
    } catch (InvalidModelException refused) {
      // A class that is met while writing must be refused the next time too.
      nested.clear();
      throw refused;
    }
  }
}
