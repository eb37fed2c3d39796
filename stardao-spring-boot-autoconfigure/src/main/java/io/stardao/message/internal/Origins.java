package io.stardao.message.internal;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The message behind each error and exception that is still in use. {@code ValidationError} is a
 * released record, which cannot gain a field for it, and applications pass errors on in lists and
 * exceptions of their own.
 */
final class Origins {
  private static final Map<Identity, Message> MESSAGES = new ConcurrentHashMap<>();
  private static final ReferenceQueue<Object> COLLECTED = new ReferenceQueue<>();

  private Origins() {}

  static <T> T remember(T made, Message message) {
    for (Reference<?> gone = COLLECTED.poll(); gone != null; gone = COLLECTED.poll()) {
      MESSAGES.remove(gone);
    }
    MESSAGES.put(new Identity(made, COLLECTED), message);
    return made;
  }

  static Optional<Message> of(Object made) {
    return Optional.ofNullable(MESSAGES.get(new Identity(made, null)));
  }

  /** Compares by identity, since an application's error may equal one of ours. */
  private static final class Identity extends WeakReference<Object> {
    private final int hash;

    Identity(Object referent, @Nullable ReferenceQueue<Object> queue) {
      super(referent, queue);
      hash = System.identityHashCode(referent);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      Object referent = get();
      return other == this
          || (referent != null && other instanceof Identity that && that.refersTo(referent));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }
}
