package io.stardao.update.internal;

import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import org.jspecify.annotations.Nullable;

/**
 * What the reader needs from the application's mapper, in either version of Jackson.
 *
 * @param <C> the mapper's context for one call
 */
public interface JsonBinding<C> {
  JsonNames names();

  /** Returns true if the mapper reads the class member by member, with no custom deserializer. */
  boolean readsAsBean(Shape shape, C context);

  /** Returns how the mapper reads a property, or null if it does not. */
  @Nullable Slot<C> slot(Shape shape, Property property, C context);

  /** A place in a body where the mapper reads a value: a property, an element or a map value. */
  interface Slot<C> {
    /** Returns true if Jackson's own deserializer reads it, with no type id. */
    boolean isStandard();

    /** Returns true if a {@code @JsonFormat} may change how it is read. */
    boolean isFormatted();

    /** Returns false if the active {@code @JsonView} hides it. */
    boolean isVisible(C context);

    /** Returns the slot of its elements or map values. */
    Slot<C> content(C context);

    /**
     * Returns the name of the member that holds the type id: empty for none, null if the id wraps
     * the value.
     */
    @Nullable String typeIdName();

    /** Reads a parsed value (see {@link JsonObject}), throwing whatever the mapper throws. */
    @Nullable Object read(Object json, C context);

    /** Reads a map key, throwing whatever the mapper throws. */
    Object readKey(String key, C context);
  }
}
