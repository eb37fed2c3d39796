package io.stardao.dao.internal.write;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Stamps;
import io.stardao.dao.internal.store.Format;
import io.stardao.dao.internal.store.Guard;
import io.stardao.dao.internal.store.Write;
import io.stardao.mapping.internal.codec.Codec;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.analysis.RuleSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a write tells that a row is still as it was read: by the values that it depends on, or by its
 * version where those are many or large.
 *
 * <p>A model without a version, whose values are too many for one condition, gets a counter of the
 * library's own in its rows.
 */
public record Revisions<V>(Schema schema, Format<?, V> format) {
  /** Part of the stored format. */
  private static final String COUNTER = "_stardaoRevision";

  private static final int FEW_VALUES = 10;
  private static final int SHORT_TEXT = 1000;

  /** Returns the field that every write raises, or null if there is none. */
  public @Nullable String counter() {
    Property version = schema.shape().roles().version();
    if (version != null) {
      return schema.model().nameOf(version);
    }
    return schema.shape().properties().size() > format.maxGuardedFields() ? COUNTER : null;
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

  /** Returns the stored form of the version that follows the one at {@code place}. */
  static <V> @Nullable V next(RowPosition<V> place) {
    long next = place.storedValue() instanceof Number last ? last.longValue() + 1 : 1;
    boolean isLong = Scalar.boxed(place.type().rawClass()) == Long.class;
    return place.encode(isLong ? (Object) next : (Object) (int) next);
  }

  /** Returns the conditions that hold only while the properties of a set are as in these fields. */
  List<Guard<V>> unchanged(Map<String, V> fields, RuleSet rules) {
    Shape shape = schema.shape();
    List<Property> read = shape.properties().stream().filter(rules::contains).toList();
    if (counter() != null
        && (read.size() > FEW_VALUES
            || read.stream()
                .anyMatch(
                    each -> each.equals(shape.roles().version()) || !isSmall(each, fields)))) {
      return List.of(sameCount(fields));
    }
    return read.stream()
        .filter(property -> !shape.roles().isFixed(property))
        .map(schema.model()::nameOf)
        .map(name -> Guard.holds(List.of(name), fields.get(name)))
        .toList();
  }

  private boolean isSmall(Property property, Map<String, V> fields) {
    V stored = fields.get(schema.model().nameOf(property));
    Object value = stored == null ? null : format.decode(Codec.plain(), stored);
    return value instanceof String text
        ? text.length() <= SHORT_TEXT
        : !(value instanceof Map || value instanceof Collection || value instanceof byte[]);
  }

  /** Returns the condition that the counter is as in these fields. */
  Guard<V> sameCount(Map<String, V> fields) {
    String counter = requireNonNull(counter());
    V stored = fields.get(counter);
    Object count = stored == null ? null : format.decode(Codec.plain(), stored);
    return count instanceof Number number
        ? Guard.versionIn(counter, Set.of(number.longValue()))
        : Guard.holds(List.of(counter), stored);
  }
}
