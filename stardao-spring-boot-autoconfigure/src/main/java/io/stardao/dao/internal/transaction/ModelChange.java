package io.stardao.dao.internal.transaction;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Stamp;
import io.stardao.dao.internal.store.Format;
import io.stardao.mapping.internal.codec.Codec;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Roles;
import io.stardao.model.internal.Shape;
import io.stardao.transaction.FieldChange;
import io.stardao.transaction.RowChange;
import io.stardao.update.internal.Operations;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A {@link RowChange} between two models. Null stands for no row. */
final class ModelChange<V> implements RowChange<Object> {
  private final Schema schema;
  private final Format<?, V> format;
  private final @Nullable Object before;
  private final @Nullable Object after;
  private final Stamp stamp;

  ModelChange(
      Schema schema,
      Format<?, V> format,
      @Nullable Object before,
      @Nullable Object after,
      Stamp stamp) {
    this.schema = schema;
    this.format = format;
    this.before = before;
    this.after = after;
    this.stamp = stamp;
  }

  @Override
  public Optional<Object> getBefore() {
    return Optional.ofNullable(before);
  }

  @Override
  public Optional<Object> getAfter() {
    return Optional.ofNullable(after);
  }

  @Override
  public Instant getAt() {
    return stamp.at().truncatedTo(ChronoUnit.MILLIS);
  }

  @Override
  public Optional<Object> getBy() {
    return Optional.ofNullable(stamp.by());
  }

  @Override
  public List<FieldChange> getChanges() {
    Shape shape = schema.shape();
    List<FieldChange> changes = new ArrayList<>();
    for (Property property : shape.properties()) {
      Object old = before == null ? null : property.get(before);
      Object now = after == null ? null : property.get(after);
      if (!isBookkeeping(shape.roles(), property) && !areSame(property, old, now)) {
        changes.add(
            schema.names().hides(shape, property)
                ? new Changed(property.name(), null, null)
                : new Changed(property.name(), old, now));
      }
    }
    return List.copyOf(changes);
  }

  private static boolean isBookkeeping(Roles roles, Property property) {
    return property.equals(roles.version()) || roles.isStamp(property);
  }

  /** A value need not have an {@code equals}, so its stored form has the last word. */
  private boolean areSame(Property property, @Nullable Object old, @Nullable Object now) {
    if (Operations.areEqual(old, now) || old == null || now == null) {
      return Operations.areEqual(old, now);
    }
    Codec codec = schema.model().codecOf(property);
    try {
      return format.encode(codec, old, 1).equals(format.encode(codec, now, 1));
    } catch (CodecException loadsButCannotBeStored) {
      return false;
    }
  }

  @Override
  public String toString() {
    return schema.modelClass().getSimpleName() + " " + getChanges();
  }

  static final class Changed implements FieldChange {
    private final String field;
    private final @Nullable Object before;
    private final @Nullable Object after;

    Changed(String field, @Nullable Object before, @Nullable Object after) {
      this.field = field;
      this.before = before;
      this.after = after;
    }

    @Override
    public String getField() {
      return field;
    }

    @Override
    public Optional<Object> getBefore() {
      return Optional.ofNullable(before);
    }

    @Override
    public Optional<Object> getAfter() {
      return Optional.ofNullable(after);
    }

    @Override
    public String toString() {
      return field + ": " + before + " -> " + after;
    }
  }
}
