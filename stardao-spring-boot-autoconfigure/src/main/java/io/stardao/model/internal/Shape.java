package io.stardao.model.internal;

import io.stardao.exception.InvalidModelException;
import io.stardao.model.internal.introspect.Introspection;
import io.stardao.model.internal.introspect.Introspector;
import io.stardao.model.internal.introspect.ValueTypes;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/** A class seen as a list of properties: a model, a partial or a nested model. */
public final class Shape {
  // A ClassValue lives in the class it describes, so a reloaded class is neither confused nor
  // pinned.
  private static final ClassValue<Introspection> CACHE =
      new ClassValue<>() {
        @Override
        protected Introspection computeValue(Class<?> type) {
          return describe(type, type);
        }
      };

  private final JavaType type;
  private final List<Property> properties;
  private final Map<String, Property> byName = new HashMap<>();
  private final Construction construction;
  private final UnstoredState unstoredState;
  private final boolean marksPermissions;
  private final Lazy<InstanceAccess> access;
  private final Lazy<Roles> roles = new Lazy<>(() -> Roles.of(this));

  public Shape(
      JavaType type,
      List<Property> properties,
      Construction construction,
      UnstoredState unstoredState) {
    this.unstoredState = unstoredState;
    this.type = type;
    this.properties = List.copyOf(properties);
    this.construction = construction;
    properties.forEach(property -> byName.put(property.name(), property));
    this.marksPermissions = properties.stream().anyMatch(Property::isCreatable);
    this.access =
        new Lazy<>(
            () ->
                Language.get()
                    .access(
                        InstanceAccess.of(this.properties, construction),
                        this.properties,
                        construction));
  }

  /**
   * Returns the shape of a model or partial class.
   *
   * @throws InvalidModelException if it has none
   */
  public static Shape of(Class<?> type) {
    return CACHE.get(type).require(type);
  }

  /**
   * Returns the shape of the class that {@code instance} was declared as, or null if it has none.
   */
  public static @Nullable Shape ofInstance(Object instance) {
    return find(declaredClass(instance));
  }

  /** Returns the shape of any class, or null if it has none. */
  public static @Nullable Shape find(Class<?> type) {
    return ValueTypes.mayBeModel(type) ? CACHE.get(type).shape() : null;
  }

  /** Returns the user's own class of {@code instance}, where a generated subclass hides it. */
  public static Class<?> declaredClass(Object instance) {
    Class<?> type = instance.getClass();
    while (type.getSuperclass() != null
        && (type.isAnonymousClass() || type.getSimpleName().contains("AutoValue_"))) {
      type = type.getSuperclass();
    }
    return type.getSimpleName().startsWith("Immutable") ? implementedBy(type) : type;
  }

  /** Immutables calls its implementation of {@code X} {@code ImmutableX}. */
  private static Class<?> implementedBy(Class<?> generated) {
    return Stream.concat(
            Stream.ofNullable(generated.getSuperclass()), Arrays.stream(generated.getInterfaces()))
        .filter(
            base ->
                generated
                    .getSimpleName()
                    .equals("Immutable" + base.getSimpleName().replaceFirst("^Abstract", "")))
        .filter(base -> find(base) != null)
        .findFirst()
        .orElse(generated);
  }

  public static Introspection introspect(Class<?> type) {
    return CACHE.get(type);
  }

  public static Introspection introspect(JavaType type) {
    return type.hasGenericTypes()
        ? describe(type, type.getRawClass())
        : CACHE.get(type.getRawClass());
  }

  private static Introspection describe(Type type, Class<?> raw) {
    Class<?> model = Partials.generatedFrom(raw);
    PeerMapper peer = PeerMapper.of(model);
    if (peer == null) {
      return Introspector.introspect(type);
    }
    JavaType resolved = ValueTypes.typeOf(type);
    return model == raw ? peer.introspect(resolved) : peer.introspectPartial(resolved);
  }

  /** Returns the same class and properties, made in another way. */
  public Shape builtBy(Construction other) {
    return new Shape(type, properties, other, unstoredState);
  }

  public JavaType javaType() {
    return type;
  }

  public Class<?> rawClass() {
    return type.getRawClass();
  }

  public List<Property> properties() {
    return properties;
  }

  /** Returns the property of that property name, or null. */
  public @Nullable Property property(String name) {
    return byName.get(name);
  }

  /** Returns the property behind its {@code @JsonAnyGetter}, or null. */
  public @Nullable Property extras() {
    Property last = properties.isEmpty() ? null : properties.get(properties.size() - 1);
    return last != null && last.isExtras() ? last : null;
  }

  /** Returns true if an extra member with this name would be taken for something else on load. */
  public boolean reserves(String name) {
    return unstoredState.names().contains(name)
        || properties.stream()
            .anyMatch(
                property ->
                    (!property.isExtras() || construction.arguments().contains(property.index()))
                        && List.of(property.name(), property.jsonName(), property.storageName())
                            .contains(name));
  }

  public UnstoredState unstoredState() {
    return unstoredState;
  }

  public Roles roles() {
    return roles.get();
  }

  /** Returns true if any property is {@code @Updatable} or {@code @Creatable}. */
  public boolean marksPermissions() {
    return marksPermissions;
  }

  /** Returns true for a bean: a no-argument constructor makes it, and its fields have defaults. */
  public boolean isMutable() {
    return construction.finisher() == null && construction.arguments().isEmpty();
  }

  /** Returns true if it is made through a builder, which may have defaults. */
  public boolean hasBuilder() {
    return construction.finisher() != null;
  }

  /** Returns true if Jackson can make it as declared only with its Kotlin module. */
  public boolean needsKotlinModule() {
    return !access.get().isPlain();
  }

  public Construction construction() {
    return construction;
  }

  /** Returns the values of {@code instance} by property index, with null for an absent one. */
  public @Nullable Object[] valuesOf(Object instance) {
    return access.get().valuesOf(instance);
  }

  /** Builds an instance from values by property index. What its constructor throws is thrown. */
  public Object create(@Nullable Object[] values) {
    return access.get().create(values);
  }

  /**
   * Builds an instance that is not stored yet. A nullable Kotlin property takes its default only
   * here, if it is {@code leftOut}: in a row, nothing tells that from a null.
   */
  public Object createNew(@Nullable Object[] values, Predicate<Property> leftOut) {
    return access.get().create(values, leftOut);
  }
}
