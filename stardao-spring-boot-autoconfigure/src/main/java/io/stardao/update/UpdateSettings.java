package io.stardao.update;

import static java.util.Objects.requireNonNull;

import io.stardao.update.internal.ReadLimits;

/**
 * How update bodies are read. Immutable. Hand it to {@code StardaoModule} or {@code
 * StardaoFeature}.
 */
public final class UpdateSettings {
  /** What {@code ""} means for a property. Inside lists and maps it is always a value. */
  public enum EmptyString {
    /** It unsets the property, as a cleared form field should. */
    UNSET,
    /** It is a value, as RFC 7396 has it. */
    KEEP
  }

  /** Reading recurses once a level, so the depth must stay far below what a stack holds. */
  private static final int DEEPEST = 200;

  private static final UpdateSettings DEFAULTS = new UpdateSettings(EmptyString.UNSET, 32, 1000);

  private final EmptyString emptyString;
  private final int maxDepth;
  private final int maxChanges;

  private UpdateSettings(EmptyString emptyString, int maxDepth, int maxChanges) {
    if (maxDepth < 1 || maxDepth > DEEPEST) {
      throw new IllegalArgumentException(
          "max-depth must be from 1 to " + DEEPEST + ", but is " + maxDepth);
    }
    if (maxChanges < 1) {
      throw new IllegalArgumentException("max-changes must be at least 1, but is " + maxChanges);
    }
    this.emptyString = requireNonNull(emptyString);
    this.maxDepth = maxDepth;
    this.maxChanges = maxChanges;
  }

  /** Returns the defaults: {@code ""} unsets, 32 levels, 1,000 changes. */
  public static UpdateSettings defaults() {
    return DEFAULTS;
  }

  /** Returns a copy with another meaning for {@code ""}. */
  public UpdateSettings withEmptyString(EmptyString emptyString) {
    return new UpdateSettings(emptyString, maxDepth, maxChanges);
  }

  /**
   * Returns a copy with another limit on nesting, where the body itself is level 1.
   *
   * @throws IllegalArgumentException unless it is from 1 to 200
   */
  public UpdateSettings withMaxDepth(int maxDepth) {
    return new UpdateSettings(emptyString, maxDepth, maxChanges);
  }

  /**
   * Returns a copy with another limit on how many values a body sets or unsets. A list is one
   * change, and a body may hold 50 times this many values in all.
   *
   * @throws IllegalArgumentException if it is below 1
   */
  public UpdateSettings withMaxChanges(int maxChanges) {
    return new UpdateSettings(emptyString, maxDepth, maxChanges);
  }

  /**
   * @deprecated Not API: this is for the library itself, and names an internal type.
   * @hidden
   */
  @Deprecated(since = "0.4.0")
  public ReadLimits limits() {
    return new ReadLimits(emptyString == EmptyString.KEEP, maxDepth, maxChanges);
  }
}
