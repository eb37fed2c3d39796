package io.stardao.exception;

import java.util.regex.Pattern;

/** Keeps a client's text from forging lines in, or flooding, the log that prints an exception. */
final class LogText {
  private static final Pattern LINE_CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");
  private static final int MAX_LENGTH = 500;

  private LogText() {}

  static String of(String text) {
    String shown = text.length() > MAX_LENGTH ? text.substring(0, MAX_LENGTH) + "..." : text;
    return LINE_CONTROL
        .matcher(shown)
        .replaceAll(match -> String.format("\\\\u%04x", (int) match.group().charAt(0)));
  }
}
