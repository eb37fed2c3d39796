package io.stardao.model.internal.build;

import static java.util.Objects.requireNonNull;

import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a model's own code made of some values: an instance, or a refusal. */
public final class BuiltObject {
  private final Shape shape;
  private final @Nullable Object[] given;
  private final Predicate<Property> leftOut;
  private final @Nullable Object instance;
  private final @Nullable RuntimeException refusal;
  private final @Nullable HeldValue[] held;

  private BuiltObject(Shape shape, @Nullable Object[] given, Predicate<Property> leftOut) {
    this.shape = shape;
    this.given = given;
    this.leftOut = leftOut;
    this.held = new HeldValue[given.length];
    Object made = null;
    RuntimeException thrown = null;
    try {
      made = shape.createNew(given.clone(), leftOut);
    } catch (RuntimeException e) {
      thrown = e;
    }
    this.instance = made;
    this.refusal = thrown;
  }

  /** Builds an object from values by property index, as a load would. */
  public static BuiltObject of(Shape shape, @Nullable Object[] values) {
    return of(shape, values, property -> false);
  }

  /** Builds an object that is not stored yet. See {@link Shape#createNew} for {@code leftOut}. */
  public static BuiltObject of(
      Shape shape, @Nullable Object[] values, Predicate<Property> leftOut) {
    return new BuiltObject(shape, values.clone(), leftOut);
  }

  /** Builds it again, with another value for one property. */
  BuiltObject with(Property property, @Nullable Object value) {
    @Nullable Object[] values = given.clone();
    values[property.index()] = value;
    return new BuiltObject(shape, values, leftOut);
  }

  /** Builds it again with made-up values for the required ones that it lacks, if there are any. */
  public BuiltObject withSamples(Predicate<Property> chosen) {
    @Nullable Object[] values = Samples.addTo(given, shape, chosen);
    return Arrays.equals(values, given) ? this : new BuiltObject(shape, values, leftOut);
  }

  public Shape shape() {
    return shape;
  }

  public boolean isRefused() {
    return refusal != null;
  }

  /** Returns what the model's code threw. */
  public RuntimeException refusal() {
    return requireNonNull(refusal);
  }

  /** Returns the instance, or throws what the model's code threw. */
  public Object instance() {
    if (instance == null) {
      throw refusal();
    }
    return instance;
  }

  public @Nullable Object given(Property property) {
    return given[property.index()];
  }

  /** Returns the value that the instance holds, which a getter may hide. */
  public @Nullable Object valueOf(Property property) {
    return held(property).value();
  }

  /** Returns true if the property's getter shows something else than the instance holds. */
  public boolean masks(Property property) {
    return held(property).masked();
  }

  /** Returns the value that the instance holds or, failing that, the one that its getter shows. */
  public @Nullable Object valueOrFallback(Property property) {
    HeldValue value = held(property);
    return value.value() != null ? value.value() : value.shown();
  }

  /** Returns true if the instance shows another value for the property than it was given. */
  public boolean changes(Property property) {
    return !masks(property) && !Objects.deepEquals(valueOf(property), given(property));
  }

  private HeldValue held(Property property) {
    HeldValue known = held[property.index()];
    if (known == null) {
      known = HeldValue.of(instance(), property, given(property));
      held[property.index()] = known;
    }
    return known;
  }

  /**
   * Returns the required properties for which the object has no value. If it was refused, those are
   * all that were not given and declare no default.
   */
  public List<Property> missing(Predicate<Property> required) {
    return shape.properties().stream().filter(required).filter(this::lacks).toList();
  }

  private boolean lacks(Property property) {
    if (isRefused()) {
      return given(property) == null && !property.hasDefault();
    }
    if (!property.isPrimitive()) {
      return valueOrFallback(property) == null;
    }
    // A generated builder refuses a primitive that neither it nor its caller has set.
    boolean declared =
        property.hasDefault() || (shape.hasBuilder() && instance().getClass() != shape.rawClass());
    return given(property) == null
        && !declared
        && property.isUnset(valueOrFallback(property))
        && !overwrites(property);
  }

  /** Returns true if the object holds the same value for a property, whatever it is given. */
  boolean overwrites(Property property) {
    List<BuiltObject> others =
        Samples.otherThan(valueOf(property), property.type()).stream()
            .map(other -> with(property, other))
            .filter(other -> !other.isRefused())
            .toList();
    return !others.isEmpty() && others.stream().allMatch(other -> agreesOn(property, other));
  }

  /** Returns true if both objects hold the same value for a property. */
  boolean agreesOn(Property property, BuiltObject other) {
    return SameValue.test(valueOf(property), other.valueOf(property), property.type());
  }

  /** Returns true if the same check refused both, though its message may quote other values. */
  public boolean isRefusedLike(BuiltObject other) {
    return isRefused()
        && other.isRefused()
        && refusal().getClass() == other.refusal().getClass()
        && (Objects.equals(refusal().getMessage(), other.refusal().getMessage())
            || messageWithoutValues(other).equals(other.messageWithoutValues(this)));
  }

  private String messageWithoutValues(BuiltObject other) {
    String message = String.valueOf(refusal().getMessage());
    for (Property property : shape.properties()) {
      Object value = given(property);
      if (!Objects.deepEquals(value, other.given(property)) && !"".equals(value)) {
        message =
            message.replaceAll("(?<!\\w)" + Pattern.quote(String.valueOf(value)) + "(?!\\w)", "");
      }
    }
    return message.replaceAll("-?\\d[\\d.]*", "");
  }
}
