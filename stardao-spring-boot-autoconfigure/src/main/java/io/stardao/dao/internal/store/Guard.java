package io.stardao.dao.internal.store;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A condition on the stored value at a path.
 *
 * @param kind what must hold
 * @param path stored names, from the row down
 * @param value what the stored value is compared with
 * @param versions the versions for {@code VERSION_IN}, of which there is at least one
 * @param orMissing it also holds where there is no such field
 */
public record Guard<V>(
    Kind kind, List<String> path, @Nullable V value, Set<Long> versions, boolean orMissing) {
  /** What must hold. */
  public enum Kind {
    IS_OBJECT,
    /** Absent, null or of any other type. */
    IS_NOT_OBJECT,
    EQUALS,
    /** There is no such field. A stored null is one. */
    MISSING,
    /** There is such a field. */
    PRESENT,
    /** An absent version counts as 0. */
    VERSION_IN,
    VERSION_NOT_IN,
    /** Like the next three, it holds only for a number. */
    AT_LEAST,
    ABOVE,
    AT_MOST,
    BELOW,
    /** An array without this element. */
    LACKS,
    /**
     * The same single value, with numbers in any form. With {@code orMissing}, also a stored null.
     */
    SAME,
    /** No such field, or a stored null. */
    ABSENT,
    /** An array or a set with this single value. */
    CONTAINS
  }

  public static <V> Guard<V> isObject(List<String> path, boolean is) {
    return of(is ? Kind.IS_OBJECT : Kind.IS_NOT_OBJECT, path, null, false);
  }

  public static <V> Guard<V> equalTo(List<String> path, V value) {
    return of(Kind.EQUALS, path, value, false);
  }

  /** Returns the condition that a path holds {@code stored}, or nothing if that is null. */
  public static <V> Guard<V> holds(List<String> path, @Nullable V stored) {
    return of(stored == null ? Kind.MISSING : Kind.EQUALS, path, stored, false);
  }

  public static <V> Guard<V> versionIn(String name, Set<Long> versions) {
    return new Guard<>(Kind.VERSION_IN, List.of(name), null, versions, false);
  }

  public static <V> Guard<V> versionNotIn(String name, Set<Long> versions) {
    return new Guard<>(Kind.VERSION_NOT_IN, List.of(name), null, versions, false);
  }

  public static <V> Guard<V> of(
      Kind kind, List<String> path, @Nullable V value, boolean orMissing) {
    return new Guard<>(kind, path, value, Set.of(), orMissing);
  }
}
