package io.stardao.dao.internal;

import static java.util.Objects.requireNonNull;

import io.stardao.exception.InvalidModelException;
import io.stardao.mapping.internal.codec.ObjectIds;
import io.stardao.message.internal.MessageKey;
import io.stardao.model.internal.PeerMapper;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Roles;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The one or two properties of a model's key. */
public final class Keys {
  /** JavaScript reads integers exactly only below this. */
  private static final long MAX_GENERATED = 1L << 53;

  private static final SecureRandom RANDOM = new SecureRandom();

  private final Property id;
  private final List<Property> properties;
  private final boolean textIsObjectId;

  Keys(Shape model) {
    Roles roles = model.roles();
    if (roles.id() == null) {
      throw new InvalidModelException(
          model.rawClass(),
          "it has no key among its properties " + model.properties(),
          "Mark one with @Id, or name it 'id'");
    }
    this.id = roles.id();
    PeerMapper peer = PeerMapper.of(model.rawClass());
    this.textIsObjectId = peer != null && peer.generatesObjectIds();
    this.properties = roles.sortKey() == null ? List.of(id) : List.of(id, roles.sortKey());
    for (Property property : properties) {
      ValueType type = property.type();
      if ((type.kind() != ValueType.Kind.SCALAR
              && type.kind() != ValueType.Kind.ENUM
              && type.kind() != ValueType.Kind.OPAQUE
              && !type.traits().customSerialized())
          || type.scalar() == Scalar.BOOLEAN) {
        throw new InvalidModelException(
            model.rawClass(),
            "key property '" + property + "' is a " + type.rawClass().getName(),
            "Use a type that is stored as a string, a number or binary");
      }
    }
  }

  /** Returns the id, then the sort key if there is one. */
  public List<Property> properties() {
    return properties;
  }

  /** Returns the value of each key property in a DAO's key. */
  public List<Object> partsOf(Object key) {
    return partsOf(key, true, true);
  }

  /** A generated key need only hold the parts that are wanted of it. */
  private List<Object> partsOf(Object key, boolean wantsId, boolean wantsSortKey) {
    if (properties.size() == 1) {
      return List.of(checked(id, key));
    }
    Shape record = Shape.ofInstance(key);
    List<Object> parts = new ArrayList<>(2);
    for (Property property : properties.subList(wantsId ? 0 : 1, wantsSortKey ? 2 : 1)) {
      Property component = record == null ? null : record.property(property.name());
      if (component == null) {
        throw new IllegalArgumentException(
            "The key must be a record with the components "
                + properties
                + ", but is a "
                + key.getClass().getName());
      }
      parts.add(
          checked(
              property,
              requireNonNull(component.get(key), () -> "The key's " + property + " is null")));
    }
    return parts;
  }

  /** Gives a partial's values this key, or throws if they hold another. */
  public void putInto(@Nullable Object[] values, Object key, Shape partial) {
    List<Object> parts = partsOf(key);
    for (int i = 0; i < parts.size(); i++) {
      Property property = properties.get(i);
      Property inPartial = partial.property(property.name());
      Object held = values[property.index()];
      if (inPartial != null
          && !inPartial.isUnset(held)
          && !Objects.deepEquals(held, parts.get(i))) {
        throw new IllegalArgumentException(
            "The initial row holds another '"
                + property
                + "' than the id that it is to be created under. Leave it out");
      }
      values[property.index()] = parts.get(i);
    }
  }

  private static Object checked(Property property, Object part) {
    if (!property.valueClass().isInstance(requireNonNull(part, "The id is null"))) {
      throw new IllegalArgumentException(
          property.owner().getSimpleName()
              + "."
              + property
              + " is a "
              + property.valueClass().getName()
              + ", but the key holds a "
              + part.getClass().getName());
    }
    return part;
  }

  /**
   * Fills in the parts of a new row's key that were left out, where they can be generated.
   *
   * @param ownIds the DAO's own source of keys, or null
   * @return true if the id is random
   */
  public boolean complete(@Nullable Object[] values, Shape partial, @Nullable Supplier<?> ownIds) {
    Property inPartial = partial.property(id.name());
    // A primitive id can only say that it was left out by being 0. As a sort key, 0 is a value.
    boolean lacksId = inPartial == null || inPartial.isUnset(values[id.index()]);
    Property sortKey =
        properties.size() > 1 && values[properties.get(1).index()] == null
            ? properties.get(1)
            : null;
    if (ownIds != null && (lacksId || sortKey != null)) {
      List<Object> parts = partsOf(ownIds.get(), lacksId, sortKey != null);
      if (lacksId) {
        values[id.index()] = parts.get(0);
      }
      if (sortKey != null) {
        values[sortKey.index()] = parts.get(parts.size() - 1);
      }
      return false;
    }
    if (sortKey != null && canGenerate(sortKey) && isIdentifier(sortKey)) {
      values[sortKey.index()] = generate(sortKey);
    }
    if (lacksId && canGenerate(id)) {
      values[id.index()] = generate(id);
      return true;
    }
    return false;
  }

  /**
   * A sort key that is a number or a text is mostly data, such as a year, which nobody may make up.
   */
  private static boolean isIdentifier(Property sortKey) {
    Scalar scalar = sortKey.type().unboxed().scalar();
    return scalar == Scalar.UNIQUE_ID
        || scalar == Scalar.OBJECT_ID
        || sortKey.type().traits().storedAsObjectId()
        || sortKey.name().equals("id");
  }

  private static boolean canGenerate(Property property) {
    Scalar scalar = property.type().unboxed().scalar();
    return scalar == Scalar.UNIQUE_ID
        || scalar == Scalar.STRING
        || scalar == Scalar.LONG
        || scalar == Scalar.OBJECT_ID;
  }

  /** Returns a new value for the id property. */
  public Object generate() {
    if (!canGenerate(id)) {
      throw MessageKey.REQUIRED.refusal(id.jsonName());
    }
    return generate(id);
  }

  private Object generate(Property property) {
    if (property.type().traits().storedAsObjectId()
        || (textIsObjectId && property.valueClass() == String.class)) {
      // An ObjectId starts with the time, and this must work without the BSON library.
      return HexFormat.of().toHexDigits((int) Instant.now().getEpochSecond())
          + HexFormat.of().toHexDigits(RANDOM.nextLong());
    }
    Object content = generate(requireNonNull(property.type().unboxed().scalar()));
    try {
      return property.type().box(content);
    } catch (RuntimeException refusedByValueClass) {
      throw MessageKey.REQUIRED.refusal(property.jsonName(), refusedByValueClass);
    }
  }

  private static Object generate(Scalar scalar) {
    return switch (scalar) {
      case LONG -> RANDOM.nextLong(1, MAX_GENERATED);
      case OBJECT_ID -> ObjectIds.Bson.next();
      case STRING -> UUID.randomUUID().toString();
      default -> UUID.randomUUID();
    };
  }
}
