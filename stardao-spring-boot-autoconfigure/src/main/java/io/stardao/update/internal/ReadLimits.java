package io.stardao.update.internal;

import io.stardao.exception.DataValidationException;
import io.stardao.message.internal.MessageKey;

/**
 * How a body is read.
 *
 * @param keepEmptyStrings {@code ""} is a value, and does not unset a property
 * @param maxDepth how deep objects and arrays may nest, counting the body as 1
 * @param maxChanges how many values one body may set or unset
 */
public record ReadLimits(boolean keepEmptyStrings, int maxDepth, int maxChanges) {
  /** A list is one change, so this bounds the memory that a body of tiny elements can take. */
  private static final int VALUES_PER_CHANGE = 50;

  public long maxValues() {
    return (long) maxChanges * VALUES_PER_CHANGE;
  }

  public DataValidationException tooManyValues() {
    return MessageKey.BODY_TOO_MANY_VALUES.with(maxValues(), maxChanges).refusal("");
  }
}
