package io.stardao.transaction;

import java.util.Optional;

/**
 * The change of one top-level property. A property that JSON hides, such as a password, has neither
 * value, so that an audit trail cannot give it away.
 */
public interface FieldChange {

  /** Returns the property's name in the model, as {@code FieldRef.getName()} has it. */
  String getField();

  /** Returns the old value, or an empty optional if there was none. */
  Optional<Object> getBefore();

  /** Returns the new value, or an empty optional if there is none. */
  Optional<Object> getAfter();
}
