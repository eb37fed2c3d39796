package io.stardao.dao.internal.store;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.internal.Schema;
import io.stardao.mapping.internal.codec.Codec;
import io.stardao.model.internal.Property;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.Operations;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One atomic change to a row, by stored path. No path lies inside another.
 *
 * @param sets the values to set
 * @param removes the paths to remove
 * @param guards what must hold, beside that the row exists
 * @param increment the version field and the 1 to add to it, or null
 * @param additions what the store itself adds to top-level values, or sets where there is none
 */
public record Write<V>(
    List<Assignment<V>> sets,
    List<List<String>> removes,
    List<Guard<V>> guards,
    @Nullable Assignment<V> increment,
    List<Addition<V>> additions) {
  /**
   * A number to add to a field, or an array to append to it.
   *
   * @param operation the same change, for a row in memory
   */
  public record Addition<V>(String name, V operand, Change.Operation operation) {
    public boolean appends() {
      return operation instanceof Change.Membership;
    }
  }

  /** A value and its path. */
  public record Assignment<V>(List<String> path, V value) {}

  /** Returns the fields that this write leaves of a row that met its guards. */
  public Map<String, V> appliedTo(Map<String, V> fields, Schema schema, Format<?, V> format) {
    Map<String, V> row = fields;
    for (Assignment<V> set : sets) {
      row = with(row, set.path(), set.value(), format);
    }
    for (List<String> path : removes) {
      row = with(row, path, null, format);
    }
    for (Addition<V> addition : additions) {
      V after = added(addition, fields.get(addition.name()), schema, format);
      row = with(row, List.of(addition.name()), after, format);
    }
    return increment == null
        ? row
        : with(row, increment.path(), raised(increment, fields, schema, format), format);
  }

  private V added(Addition<V> addition, @Nullable V before, Schema schema, Format<?, V> format) {
    if (before == null) {
      return addition.operand();
    }
    if (addition.appends()) {
      // The elements that are there keep their stored form.
      List<V> elements = new ArrayList<>(requireNonNull(format.elements(before)));
      elements.addAll(requireNonNull(format.elements(addition.operand())));
      return format.array(elements);
    }
    Property property = requireNonNull(schema.model().storedAs(addition.name()));
    Codec codec = schema.model().codecOf(property);
    Object sum =
        Operations.apply(addition.operation(), format.decode(codec, before), property.type());
    return format.encode(codec, requireNonNull(sum), 1);
  }

  /** An {@code int} stays one, as it does in the store. */
  private V raised(Assignment<V> one, Map<String, V> fields, Schema schema, Format<?, V> format) {
    String name = one.path().get(0);
    V stored = fields.get(name);
    if (stored == null || !(format.decode(Codec.plain(), stored) instanceof Number last)) {
      return one.value();
    }
    Property version = schema.model().storedAs(name);
    long next = last.longValue() + 1;
    boolean narrow = version != null && version.valueClass() == Integer.class && next == (int) next;
    return format.encode(schema.plan().anyValue(), narrow ? (Object) (int) next : (Object) next, 1);
  }

  private Map<String, V> with(
      Map<String, V> members, List<String> path, @Nullable V value, Format<?, V> format) {
    Map<String, V> copy = new LinkedHashMap<>(members);
    copy.compute(
        path.get(0),
        (name, child) ->
            path.size() == 1
                ? value
                : format.object(
                    with(
                        requireNonNull(format.members(requireNonNull(child))),
                        path.subList(1, path.size()),
                        value,
                        format)));
    return copy;
  }

  /** Returns this write with other guards. */
  public Write<V> guarded(List<Guard<V>> others) {
    return new Write<>(sets, removes, others, increment, additions);
  }

  /** Returns true if it sets, removes or adds to the top-level field, or anything inside it. */
  public boolean touches(String field) {
    return sets.stream().anyMatch(set -> set.path().get(0).equals(field))
        || removes.stream().anyMatch(path -> path.get(0).equals(field))
        || additions.stream().anyMatch(addition -> addition.name().equals(field));
  }

  public boolean changesNothing() {
    return sets.isEmpty() && removes.isEmpty() && increment == null && additions.isEmpty();
  }
}
