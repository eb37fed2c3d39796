package io.stardao.exception.internal;

import java.util.regex.Pattern;

/** Keeps a client's text from forging lines in, or flooding, the log that prints an exception. */
public final class LogText {
  private static final Pattern LINE_CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");
  private static final int MAX_LENGTH = 500;
  private static final String GAP = "...";

  private LogText() {}

  public static String of(String text) {
    return LINE_CONTROL
        .matcher(cut(text, MAX_LENGTH))
        .replaceAll(match -> String.format("\\\\u%04x", (int) match.group().charAt(0)));
  }

  /** Cuts out the middle, since the end of a path or a sentence tells as much as its start. */
  public static String cut(String text, int maxLength) {
    if (text.length() <= maxLength) {
      return text;
    }
    int head = maxLength / 2;
    int tail = text.length() - (maxLength - head - GAP.length());
    // Half of a surrogate pair cannot be written as UTF-8.
    return text.substring(0, Character.isLowSurrogate(text.charAt(head)) ? head - 1 : head)
        + GAP
        + text.substring(Character.isLowSurrogate(text.charAt(tail)) ? tail + 1 : tail);
  }
}
