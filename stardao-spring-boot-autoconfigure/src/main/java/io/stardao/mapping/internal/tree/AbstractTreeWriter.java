package io.stardao.mapping.internal.tree;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A writer for stores whose values are trees of objects.
 *
 * @param <V> the store's value
 */
public abstract class AbstractTreeWriter<V> implements ValueWriter {
  private final int maxDepth;
  private final String store;
  private @Nullable Frame<V> open;
  private int depth;
  private @Nullable V result;
  private @Nullable Map<String, V> outermost;

  private static final class Frame<V> {
    final @Nullable Frame<V> parent;
    final @Nullable Map<String, V> members;
    final @Nullable List<V> elements;
    String name = "";

    Frame(@Nullable Frame<V> parent, @Nullable Map<String, V> members, @Nullable List<V> elements) {
      this.parent = parent;
      this.members = members;
      this.elements = elements;
    }
  }

  /** {@code depth} is how many objects enclose the value; a row is enclosed by none. */
  protected AbstractTreeWriter(int depth, int maxDepth, String store) {
    this.depth = depth;
    this.maxDepth = maxDepth;
    this.store = store;
  }

  protected abstract V object(Map<String, V> members);

  protected abstract V array(List<V> elements);

  protected V set(List<V> elements) {
    return array(elements);
  }

  /** Returns the value that was written inside a row. */
  public V value() {
    return requireNonNull(result);
  }

  /** Returns the fields of the row that was written. */
  public Map<String, V> row() {
    return requireNonNull(outermost);
  }

  protected final void add(V value) {
    Frame<V> frame = open;
    if (frame == null) {
      result = value;
    } else if (frame.members instanceof SmallMap<V> distinctNames) {
      distinctNames.append(frame.name, value);
    } else if (frame.members != null) {
      frame.members.put(frame.name, value);
    } else {
      requireNonNull(frame.elements).add(value);
    }
  }

  @Override
  public void startObject(int size) {
    push(
        new Frame<>(
            open,
            size <= SmallMap.MAX_SIZE
                ? new SmallMap<>(size)
                : new LinkedHashMap<>(size * 4 / 3 + 1),
            null));
  }

  @Override
  public void name(String name) {
    requireNonNull(open).name = name;
  }

  @Override
  public void endObject() {
    Map<String, V> members = requireNonNull(pop().members);
    if (depth == 0) {
      outermost = members;
    } else {
      add(object(members));
    }
  }

  @Override
  public void startArray(int size) {
    push(new Frame<>(open, null, new ArrayList<>(size)));
  }

  @Override
  public void endArray() {
    add(array(requireNonNull(pop().elements)));
  }

  @Override
  public void endSet() {
    add(set(requireNonNull(pop().elements)));
  }

  private void push(Frame<V> frame) {
    if (++depth > maxDepth) {
      throw CodecException.tooDeep(store, maxDepth);
    }
    open = frame;
  }

  private Frame<V> pop() {
    Frame<V> frame = requireNonNull(open);
    open = frame.parent;
    depth--;
    return frame;
  }
}
