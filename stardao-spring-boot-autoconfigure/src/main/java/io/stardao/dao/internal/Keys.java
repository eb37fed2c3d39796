package io.stardao.dao.internal;

import static java.util.Objects.requireNonNull;

import io.stardao.exception.DataValidationException;
import io.stardao.exception.InvalidModelException;
import io.stardao.mapping.internal.ObjectIds;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Roles;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import io.stardao.update.internal.Messages;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;

/** The one or two properties of a model's key. */
public final class Keys {
  /** JavaScript reads integers exactly only below this. */
  private static final long MAX_GENERATED = 1L << 53;

  private static final SecureRandom RANDOM = new SecureRandom();

  private final Property id;
  private final List<Property> properties;

  Keys(Shape model) {
    Roles roles = model.roles();
    if (roles.id() == null) {
      throw new InvalidModelException(
          model.rawClass(),
          "it has no key among its properties " + model.properties(),
          "Mark one with @Id, or name it 'id'");
    }
    this.id = roles.id();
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
  List<Object> partsOf(Object key) {
    if (properties.size() == 1) {
      return List.of(checked(id, key));
    }
    Shape record = Shape.ofInstance(key);
    List<Object> parts = new ArrayList<>(2);
    for (Property property : properties) {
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

  boolean canGenerate() {
    Scalar scalar = id.type().scalar();
    return scalar == Scalar.UNIQUE_ID
        || scalar == Scalar.STRING
        || scalar == Scalar.LONG
        || scalar == Scalar.OBJECT_ID;
  }

  /** Returns a new value for the id property. */
  public Object generate() {
    if (!canGenerate()) {
      throw new DataValidationException(id.jsonName(), Messages.REQUIRED);
    }
    if (id.type().traits().storedAsObjectId()) {
      // An ObjectId starts with the time, and this must work without the BSON library.
      return HexFormat.of().toHexDigits((int) Instant.now().getEpochSecond())
          + HexFormat.of().toHexDigits(RANDOM.nextLong());
    }
    return switch (requireNonNull(id.type().scalar())) {
      case LONG -> RANDOM.nextLong(1, MAX_GENERATED);
      case OBJECT_ID -> ObjectIds.Bson.next();
      case STRING -> UUID.randomUUID().toString();
      default -> UUID.randomUUID();
    };
  }
}
