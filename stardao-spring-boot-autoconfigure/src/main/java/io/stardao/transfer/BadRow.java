package io.stardao.transfer;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A row that could not be read or stored.
 *
 * @param line the line of the file on which it starts, from 1; 0 in a copy
 * @param number which row it is, from 1
 * @param id its id as text, or null if that was not read
 * @param problem the field and the cause
 */
public record BadRow(long line, long number, @Nullable String id, String problem)
    implements Serializable {
  private static final int MAX_LENGTH = 1000;

  /** Returns one line that says where the row is and what is wrong. */
  @Override
  public String toString() {
    String place =
        line == 0
            ? "row " + number
            : line == number ? "line " + line : "line " + line + ", row " + number;
    String text = place + (id == null ? "" : " (id " + id + ")") + ": " + problem;
    // Ids and field names come from the file, and must not forge or flood a log.
    return (text.length() > MAX_LENGTH ? text.substring(0, MAX_LENGTH) + "..." : text)
        .replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?");
  }
}
