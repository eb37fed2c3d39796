package io.stardao.dao.internal.store;

import java.util.Arrays;

/** The order that the stores give to single values. */
public final class ValueOrder {
  private ValueOrder() {}

  /** Compares two values of one comparable class. Text sorts by code point, as UTF-8 does. */
  @SuppressWarnings("unchecked") // The caller's promise.
  public static int compare(Object first, Object second) {
    return first instanceof String text
        ? Arrays.compare(text.codePoints().toArray(), ((String) second).codePoints().toArray())
        : ((Comparable<Object>) first).compareTo(second);
  }
}
