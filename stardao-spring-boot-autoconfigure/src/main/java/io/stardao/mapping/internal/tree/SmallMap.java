package io.stardao.mapping.internal.tree;

import static java.util.Objects.requireNonNull;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An ordered map in one array, for the few members of an object. Filling it takes no hashing and no
 * entries, which is most of the cost of writing an item; looking a name up is a linear search.
 */
final class SmallMap<V> extends AbstractMap<String, V> {
  static final int MAX_SIZE = 32;

  private @Nullable Object[] slots;
  private int end;

  SmallMap(int capacity) {
    slots = new Object[2 * capacity];
  }

  /** Adds a member whose name is known to be new. */
  void append(String name, V value) {
    if (end == slots.length) {
      slots = Arrays.copyOf(slots, 2 * end + 2);
    }
    slots[end++] = name;
    slots[end++] = value;
  }

  @Override
  public int size() {
    return end / 2;
  }

  @Override
  public @Nullable V get(@Nullable Object name) {
    int at = find(name);
    return at < 0 ? null : valueAt(at);
  }

  @Override
  public @Nullable V put(String name, V value) {
    int at = find(name);
    if (at < 0) {
      append(name, value);
      return null;
    }
    V before = valueAt(at);
    slots[at + 1] = value;
    return before;
  }

  @Override
  public void forEach(BiConsumer<? super String, ? super V> action) {
    for (int at = 0; at < end; at += 2) {
      action.accept(nameAt(at), valueAt(at));
    }
  }

  @Override
  public Set<Map.Entry<String, V>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public int size() {
        return SmallMap.this.size();
      }

      @Override
      public Iterator<Map.Entry<String, V>> iterator() {
        return new Entries();
      }
    };
  }

  private int find(@Nullable Object name) {
    for (int at = 0; at < end; at += 2) {
      if (nameAt(at).equals(name)) {
        return at;
      }
    }
    return -1;
  }

  private String nameAt(int at) {
    return (String) requireNonNull(slots[at]);
  }

  @SuppressWarnings("unchecked") // Every second slot holds a V.
  private V valueAt(int at) {
    return (V) requireNonNull(slots[at + 1]);
  }

  private final class Entries implements Iterator<Map.Entry<String, V>> {
    private int next;
    private boolean removable;

    @Override
    public boolean hasNext() {
      return next < end;
    }

    @Override
    public Map.Entry<String, V> next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      next += 2;
      removable = true;
      return new SimpleEntry<>(nameAt(next - 2), valueAt(next - 2)) {
        @Override
        public V setValue(V value) {
          put(getKey(), value);
          return super.setValue(value);
        }
      };
    }

    @Override
    public void remove() {
      if (!removable) {
        throw new IllegalStateException();
      }
      removable = false;
      System.arraycopy(slots, next, slots, next - 2, end - next);
      next -= 2;
      end -= 2;
    }
  }
}
