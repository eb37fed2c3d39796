package io.stardao.update.internal.json;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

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

  /** Returns how the mapper reads a type where no property has a say. */
  Slot<C> slot(JavaType type, C context);

  /** Returns the {@code @JsonView} that this call reads under, or null. */
  @Nullable Class<?> activeView(C context);

  /**
   * Where a polymorphic value has its type id.
   *
   * @param name the member that holds it; empty if none does
   */
  record TypeId(JsonTypeInfo.As inclusion, String name) {}

  /**
   * A place in a body where the mapper reads a value: a property, an element or a map value. An
   * optional's slot is that of its content.
   */
  interface Slot<C> {
    /** Returns true if Jackson's own deserializer reads it, with no type id. */
    boolean isStandard();

    /** Returns true if a {@code @JsonFormat} may change how it is read. */
    boolean isFormatted();

    /** Returns false if the active {@code @JsonView} hides it. */
    boolean isVisible(C context);

    /** Returns the slot of its elements or map values. */
    Slot<C> content(C context);

    /** Returns where its type id is, or null if it has none. */
    @Nullable TypeId typeId();

    /** Returns another name that the mapper reads the property under, or null. */
    @Nullable String name();

    /** Reads a parsed value (see {@link JsonObject}), throwing whatever the mapper throws. */
    @Nullable Object read(Object json, C context);

    /** Returns where and why {@link #read} has thrown. */
    ReadFailure explain(RuntimeException thrown);

    /** Returns true if an annotation names a deserializer for its keys. */
    boolean hasOwnKeyReader();

    /** Reads a map key, throwing whatever the mapper throws. */
    Object readKey(String key, C context);
  }
}
