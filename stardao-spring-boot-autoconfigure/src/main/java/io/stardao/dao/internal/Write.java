package io.stardao.dao.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One atomic change to a row, by stored path. No path lies inside another.
 *
 * @param sets the values to set
 * @param removes the paths to remove
 * @param guards what must hold, beside that the row exists
 * @param increment the version field and the 1 to add to it, or null
 */
public record Write<V>(
    List<Assignment<V>> sets,
    List<List<String>> removes,
    List<Guard<V>> guards,
    @Nullable Assignment<V> increment) {
  /** A value and its path. */
  public record Assignment<V>(List<String> path, V value) {}

  boolean changesNothing() {
    return sets.isEmpty() && removes.isEmpty() && increment == null;
  }
}
