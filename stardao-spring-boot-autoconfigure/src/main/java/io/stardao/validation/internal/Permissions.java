package io.stardao.validation.internal;

import io.stardao.message.internal.Message;
import io.stardao.message.internal.MessageKey;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.Completeness;
import io.stardao.update.internal.Member;
import io.stardao.update.internal.Trust;

/** What a change may do to a property, in one kind of check. */
enum Permissions {
  CREATE,
  UPDATE,
  /** A finished model: only its constraints count. */
  MODEL,
  /** The values that a partial holds: only their constraints count. */
  VALUES;

  boolean allow(Member member, Property property, Shape shape, boolean root) {
    if (member.change() == Change.Marker.READ_ONLY
        || (root && this == UPDATE && shape.roles().isFixed(property))) {
      return false;
    }
    return member.trust() != Trust.CLIENT
        || !(root || shape.marksPermissions())
        || allowClient(property);
  }

  boolean allowClient(Property property) {
    return this == CREATE ? property.isCreatable() : property.isUpdatable();
  }

  /** Returns what a whole value that a client sends must have. */
  Completeness completeness() {
    return switch (this) {
      case CREATE -> Completeness.CREATABLE;
      case UPDATE -> Completeness.STORABLE;
      case MODEL, VALUES -> Completeness.NONE;
    };
  }

  /** The same, for a value that the server maps or replaces before it is stored. */
  Completeness completenessForServer() {
    return this == UPDATE ? Completeness.UPDATABLE : completeness();
  }

  /** Returns true if the property is one that a client could have sent. */
  boolean isClients(Property property, Shape shape, boolean root) {
    return allowClient(property) || !(root || shape.marksPermissions());
  }

  boolean isOfClient() {
    return this == CREATE || this == UPDATE;
  }

  Message refusal() {
    return this == CREATE ? MessageKey.NOT_CREATABLE : MessageKey.NOT_UPDATABLE;
  }
}
