package io.stardao.model.internal.kotlin;

import static java.util.Objects.requireNonNull;

import io.stardao.model.internal.Construction;
import io.stardao.model.internal.InstanceAccess;
import io.stardao.model.internal.Lazy;
import io.stardao.model.internal.Property;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Adds to plain access what Kotlin's compiler does at each call: defaults, and boxing. */
final class KotlinAccess implements InstanceAccess {
  private final List<Property> properties;
  private final List<Integer> arguments;
  private final InstanceAccess plain;
  private final @Nullable DefaultArguments defaults;
  private final Lazy<InstanceAccess> defaulting;

  /** The properties of a value class, with the type that their parameter or setter takes. */
  private final Map<Property, Class<?>> boxed = new LinkedHashMap<>();

  private KotlinAccess(List<Property> properties, Construction construction, InstanceAccess plain) {
    this.properties = properties;
    this.arguments = construction.arguments();
    this.plain = plain;
    this.defaults = DefaultArguments.of(construction.creator());
    this.defaulting = new Lazy<>(() -> defaulting(construction));
    for (Property property : properties) {
      if (property.isValueClass()) {
        boxed.put(property, construction.takenAs(property));
      }
    }
  }

  /** Returns {@code plain} itself for a class that needs neither. */
  static InstanceAccess around(
      InstanceAccess plain, List<Property> properties, Construction construction) {

    KotlinAccess access = new KotlinAccess(properties, construction, plain);
    return access.defaults == null && access.boxed.isEmpty() ? plain : access;
  }

  @Override
  public @Nullable Object[] valuesOf(Object instance) {
    @Nullable Object[] values = plain.valuesOf(instance);
    for (Property property : boxed.keySet()) {
      values[property.index()] = property.boxed(values[property.index()]);
    }
    return values;
  }

  @Override
  public boolean isPlain() {
    return false;
  }

  @Override
  public Object create(@Nullable Object[] values) {
    return create(values, property -> false);
  }

  @Override
  public Object create(@Nullable Object[] values, Predicate<Property> leftOut) {
    @Nullable Object[] bare = boxed.isEmpty() ? values : values.clone();
    boxed.forEach(
        (property, taken) ->
            bare[property.index()] = property.compiledAs(taken, values[property.index()]));
    @Nullable Object[] masked =
        defaults == null
            ? null
            : defaults.withMasks(bare, parameter -> takesDefault(parameter, values, leftOut));
    return masked == null ? plain.create(bare) : defaulting.get().create(masked);
  }

  private boolean takesDefault(
      int parameter, @Nullable Object[] values, Predicate<Property> leftOut) {
    int index = arguments.get(parameter);
    return index < 0
        || (values[index] == null
            && (requireNonNull(defaults).fillsAbsent(parameter)
                || leftOut.test(properties.get(index))));
  }

  /** The masks and the marker follow the properties' values. */
  private InstanceAccess defaulting(Construction construction) {
    List<Integer> all = new ArrayList<>(arguments);
    for (int i = 0; i <= requireNonNull(defaults).maskCount(); i++) {
      all.add(properties.size() + i);
    }
    return InstanceAccess.of(
        properties,
        new Construction(
            defaults.constructor(), all, construction.setters(), construction.finisher()));
  }
}
