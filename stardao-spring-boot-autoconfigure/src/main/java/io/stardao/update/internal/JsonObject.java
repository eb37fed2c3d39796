package io.stardao.update.internal;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A parsed JSON object. Its values are null, strings, numbers, booleans, lists and objects. */
public final class JsonObject {
  private static final int SMALL = 8;

  private String[] names = new String[SMALL];
  private @Nullable Object[] values = new Object[SMALL];
  private int size;
  private @Nullable Set<String> seen;

  public int size() {
    return size;
  }

  public String name(int index) {
    return names[index];
  }

  public @Nullable Object value(int index) {
    return values[index];
  }

  /** Adds a member, and returns false if the name is taken. */
  boolean add(String name, @Nullable Object value) {
    if (isRepeat(name)) {
      return false;
    }
    if (size == names.length) {
      names = Arrays.copyOf(names, size * 2);
      values = Arrays.copyOf(values, size * 2);
    }
    names[size] = name;
    values[size++] = value;
    return true;
  }

  private boolean isRepeat(String name) {
    if (size < SMALL) {
      for (int i = 0; i < size; i++) {
        if (names[i].hashCode() == name.hashCode() && names[i].equals(name)) {
          return true;
        }
      }
      return false;
    }
    if (seen == null) {
      seen = new HashSet<>(Arrays.asList(names));
    }
    return !seen.add(name);
  }
}
