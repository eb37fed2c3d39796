package io.stardao.update.internal.json;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A parsed JSON object. Its values are null, strings, numbers, booleans, lists and objects. */
public final class JsonObject {
  private static final int SMALL = 8;

  /** Each name, followed by its value. */
  private @Nullable Object[] slots = new Object[2 * SMALL];

  private int size;

  /** One bit for each name's hash, which shows most names to be new without a search. */
  private long hashes;

  private @Nullable Set<String> seen;

  public int size() {
    return size;
  }

  public String name(int index) {
    return (String) requireNonNull(slots[2 * index]);
  }

  public @Nullable Object value(int index) {
    return slots[2 * index + 1];
  }

  boolean has(String name) {
    return indexOf(name) >= 0;
  }

  @Nullable Object get(String name) {
    int index = indexOf(name);
    return index < 0 ? null : value(index);
  }

  private int indexOf(String name) {
    for (int i = 0; i < size; i++) {
      if (name(i).equals(name)) {
        return i;
      }
    }
    return -1;
  }

  /** Adds a member, and returns false if the name is taken. */
  boolean add(String name, @Nullable Object value) {
    long bit = 1L << name.hashCode();
    if (((hashes & bit) != 0 || seen != null) && isRepeat(name)) {
      return false;
    }
    hashes |= bit;
    if (2 * size == slots.length) {
      slots = Arrays.copyOf(slots, 2 * slots.length);
    }
    slots[2 * size] = name;
    slots[2 * size++ + 1] = value;
    return true;
  }

  private boolean isRepeat(String name) {
    if (seen == null) {
      if (size < SMALL) {
        return has(name);
      }
      seen = new HashSet<>();
      for (int i = 0; i < size; i++) {
        seen.add(name(i));
      }
    }
    return !seen.add(name);
  }
}
