package io.stardao.dao.internal.write;

import io.stardao.mapping.internal.MappingPlan;
import io.stardao.update.internal.ChangeSet;
import io.stardao.validation.internal.CheckedCreates.Passed;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The clients' creates that are on their way through a DAO's overridable methods. Those take only a
 * partial, so this finds the body behind it again, on whichever thread it arrives.
 */
final class OpenCreates {
  private final MappingPlan plan;
  private final boolean overridden;
  private final Map<Object, ChangeSet> byPartial =
      Collections.synchronizedMap(new IdentityHashMap<>());
  private final Deque<Call> calls = new ConcurrentLinkedDeque<>();

  /** One call of {@code createFrom} or {@code createAllFrom}. */
  private static final class Call {
    final Thread thread = Thread.currentThread();
    final List<? extends Passed<?>> bodies;

    Call(List<? extends Passed<?>> bodies) {
      this.bodies = bodies;
    }
  }

  /** {@code overridden} says that the DAO may hand on other partials than it was given. */
  OpenCreates(MappingPlan plan, boolean overridden) {
    this.plan = plan;
    this.overridden = overridden;
  }

  <T> T during(List<? extends Passed<?>> bodies, Supplier<T> create) {
    Call call = new Call(bodies);
    bodies.forEach(body -> byPartial.put(body.partial(), body.sent()));
    if (overridden && !bodies.isEmpty()) {
      calls.addFirst(call);
    }
    try {
      return create.get();
    } finally {
      calls.remove(call);
      bodies.forEach(body -> byPartial.remove(body.partial()));
    }
  }

  /** Returns the body behind the partial at this position of a create, or null if code made it. */
  @Nullable ChangeSet bodyOf(Object partial, int position) {
    ChangeSet sent = byPartial.get(partial);
    if (sent != null) {
      return sent;
    }
    for (Call call : calls) {
      if (call.thread.equals(Thread.currentThread())) {
        // An override may have added rows, which then go by the last body's names.
        return call.bodies.get(Math.min(position, call.bodies.size() - 1)).sent();
      }
    }
    for (Call call : calls) {
      Passed<?> body = call.bodies.get(Math.min(position, call.bodies.size() - 1));
      if (isMadeFrom(partial, body.partial())) {
        return body.sent();
      }
    }
    return null;
  }

  /** A copy keeps one of the very strings that were read from the body, or most of its values. */
  @SuppressWarnings("ReferenceEquality")
  private boolean isMadeFrom(Object partial, Object original) {
    @Nullable Object[] values = plan.valuesOfPartial(partial);
    @Nullable Object[] sent = plan.valuesOfPartial(original);
    int balance = 0;
    for (int i = 0; i < sent.length; i++) {
      if (sent[i] instanceof String text && !text.isEmpty() && sent[i] == values[i]) {
        return true;
      }
      balance += sent[i] == null ? 0 : Objects.deepEquals(sent[i], values[i]) ? 1 : -1;
    }
    return balance >= 0;
  }
}
