package io.stardao.model;

import io.stardao.exception.InvalidModelException;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Roles;
import io.stardao.model.internal.Shape;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The stored properties of a model, and which of them hold its key, stamps and version. Immutable.
 */
public final class FieldData {
  private static final ClassValue<FieldData> CACHE =
      new ClassValue<>() {
        @Override
        protected FieldData computeValue(Class<?> type) {
          return new FieldData(Shape.of(type));
        }
      };

  private final Map<String, Field> fields;
  private final Roles roles;

  private FieldData(Shape shape) {
    Map<String, Field> byName = new LinkedHashMap<>();
    shape.properties().forEach(property -> byName.put(property.name(), new Field(property)));
    this.fields = Collections.unmodifiableMap(byName);
    this.roles = shape.roles();
  }

  /**
   * Describes {@code modelClass}.
   *
   * @throws InvalidModelException if the class cannot be a model
   */
  public static FieldData of(Class<?> modelClass) {
    return CACHE.get(modelClass);
  }

  /** Returns every stored property by its property name, in the order declared. */
  public Map<String, Field> getFields() {
    return fields;
  }

  /** Returns the key, or null for a class that has none, such as a nested model. */
  public @Nullable Field getId() {
    return field(roles.id());
  }

  /** Returns the {@code @SortKey} property, or null. */
  public @Nullable Field getSortKey() {
    return field(roles.sortKey());
  }

  /** Returns the {@code @Version} property, or null. */
  public @Nullable Field getVersion() {
    return field(roles.version());
  }

  /** Returns the {@code @CreatedAt} property, or null. */
  public @Nullable Field getCreatedAt() {
    return field(roles.createdAt());
  }

  /** Returns the {@code @CreatedBy} property, or null. */
  public @Nullable Field getCreatedBy() {
    return field(roles.createdBy());
  }

  /** Returns the {@code @UpdatedAt} property, or null. */
  public @Nullable Field getUpdatedAt() {
    return field(roles.updatedAt());
  }

  /** Returns the {@code @UpdatedBy} property, or null. */
  public @Nullable Field getUpdatedBy() {
    return field(roles.updatedBy());
  }

  private @Nullable Field field(@Nullable Property property) {
    return property == null ? null : fields.get(property.name());
  }
}
