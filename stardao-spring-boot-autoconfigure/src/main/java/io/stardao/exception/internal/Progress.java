package io.stardao.exception.internal;

import java.util.Arrays;

/**
 * Says how far a call had come when an exception stopped it. A {@code DataException} that has this
 * among its suppressed ones adds it to its message, and so keeps its own type and details.
 */
public final class Progress extends RuntimeException {
  private Progress(String note) {
    super(note, null, false, false);
  }

  public static <E extends RuntimeException> E noted(E failure, String note) {
    failure.addSuppressed(new Progress(note));
    return failure;
  }

  public static boolean isNoted(RuntimeException failure, String note) {
    return Arrays.stream(failure.getSuppressed())
        .anyMatch(each -> each instanceof Progress && note.equals(each.getMessage()));
  }
}
