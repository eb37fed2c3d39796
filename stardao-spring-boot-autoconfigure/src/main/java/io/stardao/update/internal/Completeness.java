package io.stardao.update.internal;

import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;

/**
 * Which properties an object must have, once it is built from a body. The model's own code may
 * still supply one that the body leaves out.
 */
public enum Completeness {
  /** Those that a create may send. The server may fill in the others before it stores the row. */
  CREATABLE,
  /** Those that an update may send, where the server is handed the value before it is stored. */
  UPDATABLE,
  /** All that a stored object needs. A primitive that no client may send starts at 0. */
  STORABLE,
  NONE;

  /** {@code isRow} says that the object is the row, whose properties are closed unless marked. */
  public boolean requires(Property property, Shape shape, boolean isRow) {
    boolean open = !isRow && !shape.marksPermissions();
    return !property.isOptional()
        && switch (this) {
          case CREATABLE -> open || property.isCreatable();
          case UPDATABLE -> !property.hasDefault() && (open || property.isUpdatable());
          case STORABLE ->
              !property.hasDefault() && (open || property.isUpdatable() || !property.isPrimitive());
          case NONE -> false;
        };
  }
}
