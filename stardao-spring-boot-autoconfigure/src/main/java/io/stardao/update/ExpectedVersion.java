package io.stardao.update;

import io.stardao.exception.StaleVersionException;
import io.stardao.message.internal.Message;
import io.stardao.message.internal.MessageKey;
import io.stardao.update.internal.IfMatch;
import java.util.Arrays;
import java.util.Collections;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The versions that a row must be at for a write to go ahead: an {@code If-Match} header as a
 * value. Immutable. As a controller parameter it is resolved from that header.
 */
public final class ExpectedVersion {
  private static final ExpectedVersion NONE = new ExpectedVersion(false, null, null);
  private static final ExpectedVersion ANY = new ExpectedVersion(true, null, null);

  private final boolean present;
  private final @Nullable Set<Long> versions;
  private final @Nullable Message flaw;

  /** The versions that a client's {@code If-None-Match} rules out. */
  private final Set<Long> excluded;

  private ExpectedVersion(boolean present, @Nullable Set<Long> versions, @Nullable Message flaw) {
    this(present, versions, flaw, Set.of());
  }

  private ExpectedVersion(
      boolean present, @Nullable Set<Long> versions, @Nullable Message flaw, Set<Long> excluded) {
    this.excluded = excluded;
    this.present = present;
    this.flaw = flaw;
    this.versions = versions == null ? null : Collections.unmodifiableSet(versions);
  }

  /** Returns no expectation: the write goes ahead at any version. */
  public static ExpectedVersion none() {
    return NONE;
  }

  /** Returns the expectation that the row exists, as {@code If-Match: *} says. */
  public static ExpectedVersion any() {
    return ANY;
  }

  /** Returns the expectation that the row is at {@code version} or at one of {@code others}. */
  public static ExpectedVersion of(long version, long... others) {
    Set<Long> versions = new TreeSet<>(Set.of(version));
    Arrays.stream(others).forEach(versions::add);
    return new ExpectedVersion(true, versions, null);
  }

  /**
   * Reads an {@code If-Match} header. Null gives {@link #none()}. A weak tag, a tag that is no
   * version and a malformed header match no row, so the write fails with a {@link
   * StaleVersionException} that names the cause.
   */
  public static ExpectedVersion fromIfMatch(@Nullable String header) {
    if (header == null) {
      return NONE;
    }
    if (header.trim().equals("*")) {
      return ANY;
    }
    IfMatch tags = IfMatch.parse(header);
    return new ExpectedVersion(true, tags.versions(), tags.flaw());
  }

  /** Returns false for {@link #none()}, and true for every other. */
  public boolean isPresent() {
    return present;
  }

  /** Returns the versions that match, or an empty optional if every version does. */
  public Optional<Set<Long>> getVersions() {
    return Optional.ofNullable(versions);
  }

  /** Returns true if a row at {@code version} meets this expectation. */
  public boolean matches(long version) {
    return (versions == null || versions.contains(version)) && !excluded.contains(version);
  }

  /**
   * Returns why no row can match the header. Other packages call it through ExpectedVersionAccess.
   */
  Optional<Message> flaw() {
    return Optional.ofNullable(flaw);
  }

  /** Returns the expectation that both hold. */
  ExpectedVersion and(ExpectedVersion other) {
    if (!present || !other.present) {
      return present ? this : other;
    }
    Set<Long> listed = other.versions != null ? other.versions : versions;
    Set<Long> both = listed == null ? null : new TreeSet<>(listed);
    if (both != null) {
      both.removeIf(version -> !matches(version) || !other.matches(version));
    }
    Set<Long> neither = new TreeSet<>(excluded);
    neither.addAll(other.excluded);
    return new ExpectedVersion(true, both, flaw != null ? flaw : other.flaw, neither);
  }

  /** Adds the condition of an {@code If-None-Match} header, whose tags are compared weakly. */
  ExpectedVersion unless(String ifNoneMatch) {
    IfMatch tags = IfMatch.parse(ifNoneMatch.replace("W/\"", "\""));
    if (tags.flaw() == MessageKey.IF_MATCH_NOT_VERSION) {
      return this;
    }
    // A star matches every row, and so does a header that cannot be understood.
    return and(
        new ExpectedVersion(
            true,
            tags.flaw() == null ? null : Set.of(),
            MessageKey.IF_NONE_MATCH,
            tags.versions()));
  }

  Set<Long> excluded() {
    return excluded;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ExpectedVersion that
        && present == that.present
        && Objects.equals(versions, that.versions)
        && excluded.equals(that.excluded);
  }

  @Override
  public int hashCode() {
    return Objects.hash(present, versions, excluded);
  }

  @Override
  public String toString() {
    return "ExpectedVersion" + (versions != null ? versions : present ? "[any]" : "[none]");
  }
}
