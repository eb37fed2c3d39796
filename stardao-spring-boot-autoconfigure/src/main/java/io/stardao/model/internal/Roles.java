package io.stardao.model.internal;

import io.stardao.annotation.CreatedAt;
import io.stardao.annotation.CreatedBy;
import io.stardao.annotation.Id;
import io.stardao.annotation.SortKey;
import io.stardao.annotation.UpdatedAt;
import io.stardao.annotation.UpdatedBy;
import io.stardao.annotation.Version;
import io.stardao.exception.InvalidModelException;
import io.stardao.tenant.TenantId;
import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The properties that the DAO itself reads or writes. */
public record Roles(
    @Nullable Property id,
    @Nullable Property sortKey,
    @Nullable Property tenant,
    @Nullable Property version,
    @Nullable Property createdAt,
    @Nullable Property createdBy,
    @Nullable Property updatedAt,
    @Nullable Property updatedBy) {

  static Roles of(Shape shape) {
    Property id = marked(shape, Id.class);
    Property version = marked(shape, Version.class);
    if (version != null
        && version.valueClass() != Long.class
        && version.valueClass() != Integer.class) {
      throw new InvalidModelException(
          shape.rawClass(),
          "@Version property '" + version.name() + "' is a " + version.valueClass().getSimpleName(),
          "Make it a long or an int");
    }
    return new Roles(
        id != null ? id : shape.property("id"),
        marked(shape, SortKey.class),
        marked(shape, TenantId.class),
        version,
        marked(shape, CreatedAt.class),
        marked(shape, CreatedBy.class),
        marked(shape, UpdatedAt.class),
        marked(shape, UpdatedBy.class));
  }

  /** Returns true for the key, the tenant and the version, which no update may set. */
  public boolean isFixed(Property property) {
    return property.equals(id)
        || property.equals(sortKey)
        || property.equals(tenant)
        || property.equals(version);
  }

  /**
   * Returns true for the key, the tenant, the version and the stamps, which a create may leave out.
   */
  public boolean isFilledByDao(Property property) {
    return isFixed(property)
        || Arrays.asList(createdAt, createdBy, updatedAt, updatedBy).contains(property);
  }

  private static @Nullable Property marked(Shape shape, Class<? extends Annotation> role) {
    PeerMapper peer = PeerMapper.of(shape.rawClass());
    List<Property> marked =
        shape.properties().stream()
            .filter(property -> property.has(role) || (peer != null && peer.marks(property, role)))
            .toList();
    if (marked.size() > 1) {
      throw new InvalidModelException(
          shape.rawClass(),
          "properties " + marked + " are all marked @" + role.getSimpleName(),
          "Mark only one");
    }
    return marked.isEmpty() ? null : marked.get(0);
  }

  /** Returns true if {@code property} says when or by whom a row was created or updated. */
  public boolean isStamp(Property property) {
    return Arrays.asList(createdAt(), createdBy(), updatedAt(), updatedBy()).contains(property);
  }
}
