package io.stardao.update.internal.json;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.ValueType;
import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A place in a body, with the type that it holds. Thread-safe. */
final class BoundValue<C> {
  private static final Map<Scalar, Class<?>> AS_PARSED =
      Map.of(
          Scalar.STRING, String.class,
          Scalar.INT, Integer.class,
          Scalar.LONG, Long.class,
          Scalar.BOOLEAN, Boolean.class,
          Scalar.DECIMAL, BigDecimal.class);

  private final JsonBinding<C> mapper;
  private final ValueType type;
  private final JsonBinding.Slot<C> slot;
  private final HiddenNames hidden;
  private final boolean standard;
  private final @Nullable Class<?> readyAs;
  private final @Nullable String externalTypeId;

  /** Found at first use, since a type may contain itself. */
  private volatile @Nullable BoundValue<C> inner;

  BoundValue(
      JsonBinding<C> mapper,
      ValueType type,
      JsonBinding.Slot<C> slot,
      HiddenNames hidden,
      C context) {
    this.hidden = hidden;
    this.mapper = mapper;
    this.type = type;
    this.slot = slot;
    this.standard =
        switch (type.kind()) {
          case OPAQUE -> false;
          case MODEL -> slot.isStandard() && mapper.readsAsBean(type.shape(), context);
          // The slot of an optional is its content's, which answers for itself.
          case DELEGATE -> slot.isStandard() || Bindings.isReference(type.rawClass());
          case SCALAR, ENUM, MAP, SEQUENCE, ANY -> slot.isStandard();
        };
    Scalar scalar = type.scalar();
    this.readyAs = standard && scalar != null ? AS_PARSED.get(scalar) : null;
    JsonBinding.TypeId typeId = slot.typeId();
    this.externalTypeId =
        typeId != null && typeId.inclusion() == JsonTypeInfo.As.EXTERNAL_PROPERTY
            ? typeId.name()
            : null;
  }

  ValueType type() {
    return type;
  }

  JsonBinding.Slot<C> slot() {
    return slot;
  }

  HiddenNames hidden() {
    return hidden;
  }

  /** Returns true if the library reads the structure; false if the mapper reads the value whole. */
  boolean isStandard() {
    return standard;
  }

  /** Returns true if a parsed value is this value already. */
  boolean isReady(Object json) {
    return json.getClass() == readyAs;
  }

  /** Returns the name of the member beside the value that holds its type id, or null. */
  @Nullable String externalTypeId() {
    return externalTypeId;
  }

  /** Returns the place of its elements, of its map values, or of what it delegates to. */
  BoundValue<C> inner(C context) {
    BoundValue<C> known = inner;
    if (known == null) {
      known =
          type.kind() == ValueType.Kind.DELEGATE
              ? new BoundValue<>(
                  mapper, type.delegate().type(), delegateSlot(context), hidden, context)
              : new BoundValue<>(mapper, type.content(), slot.content(context), hidden, context);
      inner = known;
    }
    return known;
  }

  private JsonBinding.Slot<C> delegateSlot(C context) {
    // Where Jackson sees the same container, its slot knows the property's annotations.
    return Bindings.isReference(type.rawClass()) || type.javaType().isContainerType()
        ? slot
        : mapper.slot(type.delegate().type().javaType(), context);
  }
}
