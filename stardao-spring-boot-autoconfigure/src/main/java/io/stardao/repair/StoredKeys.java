package io.stardao.repair;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.store.DeclaredIndex;
import io.stardao.dao.internal.store.Format;
import io.stardao.dao.internal.store.Guard;
import io.stardao.dao.internal.store.Guards;
import io.stardao.dao.internal.store.Upkeep;
import io.stardao.mapping.internal.codec.Codec;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.model.internal.Property;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks the values that the store itself reads: those that find, order and expire a row. */
record StoredKeys<R, V>(Schema schema, Format<R, V> format, Upkeep<R, V> upkeep) {
  /** Returns true if a key is in another form than the DAO's own. Throws for any other fault. */
  boolean mayHideRow(Map<String, V> fields, Object model) {
    requireFound(fields, model);
    return schema.keys().properties().stream().anyMatch(part -> !isOwnForm(part, fields, model));
  }

  void requireFound(Map<String, V> fields, Object model) {
    upkeep
        .faultOf(fields)
        .ifPresent(
            problem -> {
              throw new BadValue(problem);
            });
    for (DeclaredIndex index : schema.indexes().all()) {
      if (index.kind() != DeclaredIndex.Kind.KEY) {
        requireOwnForms(index.matched(), fields, model);
        requireOwnType(
            index.sortBy(), fields, model, "its look-up puts the row in the wrong place");
      }
    }
    Property expiresAt = schema.indexes().expiresAt();
    requireOwnType(expiresAt, fields, model, "the row never expires");
    V expiry = expiresAt == null ? null : fields.get(schema.model().nameOf(expiresAt));
    if (expiresAt != null
        && expiry != null
        && !Objects.equals(
            secondOf(format.decode(schema.model().codecOf(expiresAt), expiry)),
            secondOf(expiresAt.get(model)))) {
      throw new BadValue(
          "'"
              + expiresAt
              + "' loads as another time than is stored, so the row expires at the wrong one. Rewrite the stored value");
    }
  }

  void requireOwnForms(List<Property> properties, Map<String, V> fields, Object model) {
    for (Property property : properties) {
      if (!isOwnForm(property, fields, model)) {
        throw new BadValue(
            "'"
                + property
                + "' loads as a value that the DAO would store differently, so looking for that value misses the row. Give the property the type that is stored, or rewrite the stored value");
      }
    }
  }

  private boolean isOwnForm(Property property, Map<String, V> fields, Object model) {
    String name = schema.model().nameOf(property);
    V own = ownForm(property, model);
    return own == null
        || new Guards<>(format)
            .holdAll(List.of(Guard.of(Guard.Kind.SAME, List.of(name), own, false)), fields);
  }

  private void requireOwnType(
      @Nullable Property property, Map<String, V> fields, Object model, String consequence) {
    if (property == null) {
      return;
    }
    V own = ownForm(property, model);
    if (own != null && typeOf(own) != typeOf(fields.get(schema.model().nameOf(property)))) {
      throw new BadValue(
          "'"
              + property
              + "' is stored as another type than the DAO writes, so "
              + consequence
              + ". Rewrite the stored value");
    }
  }

  private Class<?> typeOf(@Nullable V stored) {
    Object plain = stored == null ? null : format.decode(Codec.plain(), stored);
    return plain == null ? Void.class : plain instanceof Number ? Number.class : plain.getClass();
  }

  private @Nullable V ownForm(Property property, Object model) {
    Object value = property.get(model);
    try {
      return value == null ? null : format.encode(schema.model().codecOf(property), value, 1);
    } catch (CodecException unstorable) {
      throw new BadValue(
          unstorable.in(schema.shape(), property).toError("", schema.names())
              + ", so no look-up finds the row by it. Give it another value");
    }
  }

  private static @Nullable Long secondOf(@Nullable Object time) {
    return time instanceof Instant instant ? instant.getEpochSecond() : null;
  }
}
