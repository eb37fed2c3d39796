package io.stardao.mapping.internal.tree;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A reader for stores whose values are trees of objects.
 *
 * @param <V> the store's value
 */
public abstract class AbstractTreeReader<V> implements ValueReader {
  private @Nullable V current;
  private @Nullable Map<String, ? extends @Nullable V> row;
  private @Nullable Frame<V> open;

  private record Frame<V>(
      @Nullable Frame<V> parent,
      @Nullable Iterator<? extends Map.Entry<String, ? extends @Nullable V>> members,
      @Nullable Iterator<? extends @Nullable V> elements) {}

  /** Stands on {@code value}, or on {@code row} if that is not null. */
  protected AbstractTreeReader(
      @Nullable V value, @Nullable Map<String, ? extends @Nullable V> row) {
    this.current = value;
    this.row = row;
  }

  protected abstract Type typeOf(V value);

  protected abstract Map<String, ? extends @Nullable V> membersOf(V object);

  protected abstract List<? extends @Nullable V> elementsOf(V array);

  /** Returns true if it stands on a value that is no null and not the row itself. */
  protected final boolean hasCurrent() {
    return current != null;
  }

  protected final V current() {
    return requireNonNull(current);
  }

  @Override
  public final Type type() {
    return current != null ? typeOf(current) : row != null ? Type.OBJECT : Type.NULL;
  }

  @Override
  public final Members members() {
    Map<String, ? extends @Nullable V> members = row != null ? row : membersOf(current());
    row = null;
    return name -> current = members.get(name);
  }

  @Override
  public final void startObject() {
    open =
        new Frame<>(open, (row != null ? row : membersOf(current())).entrySet().iterator(), null);
    row = null;
  }

  @Override
  public final @Nullable String nextName() {
    Frame<V> frame = requireNonNull(open);
    Iterator<? extends Map.Entry<String, ? extends @Nullable V>> members =
        requireNonNull(frame.members());
    if (!members.hasNext()) {
      open = frame.parent();
      return null;
    }
    Map.Entry<String, ? extends @Nullable V> member = members.next();
    current = member.getValue();
    return member.getKey();
  }

  @Override
  public final void startArray() {
    open = new Frame<>(open, null, elementsOf(current()).iterator());
  }

  @Override
  public final boolean nextElement() {
    Frame<V> frame = requireNonNull(open);
    Iterator<? extends @Nullable V> elements = requireNonNull(frame.elements());
    if (!elements.hasNext()) {
      open = frame.parent();
      return false;
    }
    current = elements.next();
    return true;
  }

  @Override
  public final void skip() {}
}
