package io.stardao.model;

import io.stardao.model.internal.PeerMapper;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;

/** One stored property of a model. */
public final class Field {
  private final Property property;

  Field(Property property) {
    this.property = property;
  }

  /** Returns the property name, which the Java API uses. */
  public String getName() {
    return property.name();
  }

  /** Returns the name it is stored under. On MongoDB a one-part key is {@code _id} instead. */
  public String getStorageName() {
    PeerMapper peer = PeerMapper.of(property.owner());
    return peer == null
        ? property.storageName()
        : peer.nameOf(Shape.of(property.owner()), property);
  }

  /** Returns the class of its values: boxed, and without an enclosing {@code Optional}. */
  public Class<?> getType() {
    return property.valueClass();
  }

  /** Returns true if it is an {@code Optional} or marked {@code @Nullable}. */
  public boolean isOptional() {
    return property.isOptional();
  }

  /**
   * Returns true if a client may set it on create: it is {@code @Creatable} or {@code @Updatable}.
   */
  public boolean isCreatable() {
    return property.isCreatable();
  }

  /** Returns true if a client may change it. */
  public boolean isUpdatable() {
    return property.isUpdatable();
  }

  @Override
  public String toString() {
    return getName();
  }
}
