package io.stardao.update.internal.json;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonView;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/** What one mapper does with each class that a body reaches, worked out once. Thread-safe. */
public final class Bindings<C> {
  private final JsonBinding<C> mapper;
  private final Map<JavaType, BoundShape<C>> byType = new ConcurrentHashMap<>();

  Bindings(JsonBinding<C> mapper) {
    this.mapper = mapper;
  }

  /** A property under one of its JSON names. It has no value if the mapper does not read it. */
  record BoundProperty<C>(Property property, @Nullable BoundValue<C> value) {}

  /**
   * The members that an object of one class may have.
   *
   * @param named its properties by JSON name and by alias
   * @param unwrapped those whose own members stand among its
   * @param typeIds by the name of a type id that stands beside its value, the name of that value
   * @param extras what takes every other member, or null
   */
  record BoundShape<C>(
      Map<String, BoundProperty<C>> named,
      List<BoundProperty<C>> unwrapped,
      Map<String, String> typeIds,
      @Nullable BoundProperty<C> extras) {}

  /** Returns true for the JDK's holders of one value or none. */
  public static boolean isReference(Class<?> type) {
    return type == Optional.class || type == AtomicReference.class;
  }

  public static boolean hasExternalTypeId(Property property) {
    JsonTypeInfo typeInfo = property.declarations().find(JsonTypeInfo.class);
    return typeInfo != null && typeInfo.include() == JsonTypeInfo.As.EXTERNAL_PROPERTY;
  }

  /**
   * Returns false if annotations keep a property out of bodies. It is for where Jackson cannot say.
   */
  public static boolean isReadable(Shape shape, Property property) {
    JsonProperty own = property.declarations().find(JsonProperty.class);
    JsonIgnoreProperties listed = shape.rawClass().getAnnotation(JsonIgnoreProperties.class);
    return (own == null || own.access() != JsonProperty.Access.READ_ONLY)
        && (listed == null
            || listed.allowSetters()
            || !List.of(listed.value()).contains(property.jsonName()));
  }

  BoundShape<C> of(Shape shape, C context) {
    BoundShape<C> known = byType.get(shape.javaType());
    if (known == null) {
      known = bind(shape, context);
      byType.put(shape.javaType(), known);
    }
    return known;
  }

  /** Returns the members of a class that is written as an array; none if it fixes no order. */
  List<String> arrayOrderOf(Shape shape) {
    JsonFormat format = shape.rawClass().getAnnotation(JsonFormat.class);
    JsonPropertyOrder order = shape.rawClass().getAnnotation(JsonPropertyOrder.class);
    List<String> declared =
        shape.properties().stream().map(each -> mapper.names().of(shape, each)).toList();
    if (format == null || format.shape() != JsonFormat.Shape.ARRAY) {
      return List.of();
    }
    if (order == null) {
      return shape.rawClass().isRecord() ? declared : List.of();
    }
    List<String> listed = List.of(order.value());
    return Set.copyOf(listed).equals(Set.copyOf(declared)) ? listed : List.of();
  }

  boolean readsAsBean(Shape shape, C context) {
    return mapper.readsAsBean(shape, context);
  }

  /** Returns false if the mapper does not read the property, or the active view hides it. */
  boolean isOpen(BoundProperty<C> bound, C context) {
    if (bound.value() == null || !bound.value().slot().isVisible(context)) {
      return false;
    }
    Class<?> active = mapper.activeView(context);
    if (active == null || bound.value().slot().name() != null) {
      return true;
    }
    // Jackson has no reader of its own for this one, which would know its views.
    JsonView views = bound.property().declarations().find(JsonView.class);
    return views == null
        || Arrays.stream(views.value()).anyMatch(view -> view.isAssignableFrom(active));
  }

  private BoundShape<C> bind(Shape shape, C context) {
    Map<String, BoundProperty<C>> named = new HashMap<>();
    List<BoundProperty<C>> unwrapped = new ArrayList<>();
    Map<String, String> typeIds = new HashMap<>();
    BoundProperty<C> extras = null;
    for (Property property : shape.properties()) {
      if (property.isHidden()) {
        continue;
      }
      JsonBinding.Slot<C> slot = slotOf(shape, property, context);
      BoundProperty<C> entry =
          new BoundProperty<>(
              property,
              slot == null
                  ? null
                  : new BoundValue<>(
                      mapper, property.type(), slot, HiddenNames.of(property), context));
      if (property.isExtras()) {
        extras = entry;
      } else if (property.unwrapping() != null) {
        unwrapped.add(entry);
      } else {
        String name = mapper.names().of(shape, property);
        named.put(name, entry);
        otherNames(property, slot).forEach(other -> named.putIfAbsent(other, entry));
        String typeId = entry.value() == null ? null : entry.value().externalTypeId();
        if (typeId != null) {
          typeIds.put(typeId, name);
        }
      }
    }
    return new BoundShape<>(named, unwrapped, typeIds, extras);
  }

  private JsonBinding.@Nullable Slot<C> slotOf(Shape shape, Property property, C context) {
    boolean apart = property.isExtras() || property.unwrapping() != null;
    JsonBinding.Slot<C> slot = apart ? null : mapper.slot(shape, property, context);
    // Jackson has no reader for these in its list of a class's properties.
    return slot == null
            && (apart || shape.construction().fills(property))
            && isReadable(shape, property)
        ? mapper.slot(property.declaredType(), context)
        : slot;
  }

  private static List<String> otherNames(Property property, JsonBinding.@Nullable Slot<?> slot) {
    JsonAlias aliases = property.declarations().find(JsonAlias.class);
    return Stream.concat(
            aliases == null ? Stream.empty() : Arrays.stream(aliases.value()),
            Stream.ofNullable(slot == null ? null : slot.name()))
        .toList();
  }
}
