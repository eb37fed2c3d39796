package io.stardao.update.internal;

/** Where a change came from, which decides how it is checked. The least trusted comes first. */
public enum Trust {
  /** Read from JSON: permissions and constraints are checked. */
  CLIENT,
  /** Read from JSON and vouched for: constraints are checked. */
  TRUSTED,
  /** Built in code and then {@code validated}: constraints are checked. */
  VALIDATED,
  /** Built in code, or already stored: not checked. */
  CODE;

  public boolean isFromJson() {
    return this == CLIENT || this == TRUSTED;
  }

  Trust weaker(Trust other) {
    return compareTo(other) <= 0 ? this : other;
  }
}
