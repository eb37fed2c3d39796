package io.stardao.model.internal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value computed on first use. Threads that race may each compute it; either result will do. */
public final class Lazy<T> implements Supplier<T> {
  private final Supplier<T> source;
  private volatile @Nullable T value;

  public Lazy(Supplier<T> source) {
    this.source = source;
  }

  @Override
  public T get() {
    T known = value;
    if (known == null) {
      known = source.get();
      value = known;
    }
    return known;
  }
}
