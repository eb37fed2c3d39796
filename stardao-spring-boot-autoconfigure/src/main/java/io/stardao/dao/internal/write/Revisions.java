package io.stardao.dao.internal.write;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Stamps;
import io.stardao.dao.internal.store.Format;
import io.stardao.dao.internal.store.Guard;
import io.stardao.dao.internal.store.Write;
import io.stardao.mapping.internal.codec.Codec;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a write tells that a row is still as it was read: by its version, or else by every value.
 *
 * <p>A model with rules and no version, whose values are too many for one condition, gets a counter
 * of the library's own in its rows.
 */
public record Revisions<V>(Schema schema, Format<?, V> format) {
  /** Part of the stored format. */
  private static final String COUNTER = "_stardaoRevision";

  /** Returns the field that every write raises, or null if there is none. */
  public @Nullable String counter() {
    Property version = schema.shape().roles().version();
    if (version != null) {
      return schema.model().nameOf(version);
    }
    Shape shape = schema.shape();
    return shape.properties().size() > format.maxGuardedFields()
            && (shape.behaviour().hasRules()
                || schema.context().getValidator().checker().hasRowConstraints(shape))
        ? COUNTER
        : null;
  }

  /** Returns the counter and the 1 to add to it, or null. */
  Write.@Nullable Assignment<V> increment() {
    String counter = counter();
    Property version = schema.shape().roles().version();
    if (counter == null) {
      return null;
    }
    return new Write.Assignment<>(
        List.of(counter),
        version == null
            ? format.encode(schema.plan().anyValue(), 1L, 1)
            : format.encode(schema.model().codecOf(version), Stamps.one(version), 1));
  }

  /** Returns true if the counter is a stored null, which no store can add to. */
  boolean isNull(Map<String, V> fields) {
    String counter = counter();
    V stored = counter == null ? null : fields.get(counter);
    return stored != null && format.decode(Codec.plain(), stored) == null;
  }

  /** Returns the conditions that hold only while the row has these fields. */
  List<Guard<V>> unchanged(Map<String, V> fields) {
    String counter = counter();
    if (counter != null) {
      V stored = fields.get(counter);
      Object count = stored == null ? null : format.decode(Codec.plain(), stored);
      return List.of(
          count instanceof Number number
              ? Guard.versionIn(counter, Set.of(number.longValue()))
              : Guard.holds(List.of(counter), stored));
    }
    return schema.shape().properties().stream()
        .filter(property -> !schema.shape().roles().isFixed(property))
        .map(schema.model()::nameOf)
        .map(name -> Guard.holds(List.of(name), fields.get(name)))
        .toList();
  }
}
