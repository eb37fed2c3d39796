package io.stardao.update.internal.access;

import io.stardao.exception.StaleVersionException;
import io.stardao.message.internal.Message;
import io.stardao.update.ExpectedVersion;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How the library learns what was wrong with the header behind an {@link ExpectedVersion}. */
public final class ExpectedVersionAccess {
  private static final MethodHandle FLAW =
      Handles.getter(ExpectedVersion.class, "flaw", Optional.class);

  private static final MethodHandle EXCLUDED =
      Handles.getter(ExpectedVersion.class, "excluded", Set.class);
  private static final MethodHandle UNLESS =
      Handles.method(
          ExpectedVersion.class,
          "unless",
          MethodType.methodType(ExpectedVersion.class, String.class));

  private ExpectedVersionAccess() {}

  /**
   * Returns what a write's preconditions expect, given the lines of each header, or null for one
   * that is absent.
   */
  public static ExpectedVersion ofHeaders(Function<String, @Nullable List<String>> lines) {
    List<String> ifMatch = lines.apply("If-Match");
    List<String> ifNoneMatch = lines.apply("If-None-Match");
    ExpectedVersion expected =
        ExpectedVersion.fromIfMatch(ifMatch == null ? null : String.join(",", ifMatch));
    return ifNoneMatch == null
        ? expected
        : (ExpectedVersion) Handles.call(UNLESS.bindTo(expected), String.join(",", ifNoneMatch));
  }

  @SuppressWarnings("unchecked") // As the method declares.
  public static Set<Long> excludedBy(ExpectedVersion expected) {
    return (Set<Long>) Handles.call(EXCLUDED, expected);
  }

  /**
   * Returns the failure of {@code expected}: its header's flaw if it has one, else {@code
   * mismatch}.
   */
  public static StaleVersionException unmet(ExpectedVersion expected, Message mismatch) {
    Optional<?> flaw = (Optional<?>) Handles.call(FLAW, expected);
    return flaw.map(Message.class::cast).orElse(mismatch).as(StaleVersionException::new);
  }
}
