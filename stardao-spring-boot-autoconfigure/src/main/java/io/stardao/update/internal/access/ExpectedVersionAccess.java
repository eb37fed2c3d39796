package io.stardao.update.internal.access;

import io.stardao.exception.StaleVersionException;
import io.stardao.message.internal.Message;
import io.stardao.update.ExpectedVersion;
import java.lang.invoke.MethodHandle;
import java.util.Optional;

/** How the library learns what was wrong with the header behind an {@link ExpectedVersion}. */
public final class ExpectedVersionAccess {
  private static final MethodHandle FLAW =
      Handles.getter(ExpectedVersion.class, "flaw", Optional.class);

  private ExpectedVersionAccess() {}

  /**
   * Returns the failure of {@code expected}: its header's flaw if it has one, else {@code
   * mismatch}.
   */
  public static StaleVersionException unmet(ExpectedVersion expected, Message mismatch) {
    Optional<?> flaw = (Optional<?>) Handles.call(FLAW, expected);
    return flaw.map(Message.class::cast).orElse(mismatch).as(StaleVersionException::new);
  }
}
