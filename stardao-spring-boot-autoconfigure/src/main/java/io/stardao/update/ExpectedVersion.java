package io.stardao.update;

import io.stardao.exception.StaleVersionException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The versions that a row must be at for a write to go ahead: an {@code If-Match} header as a
 * value. Immutable. As a controller parameter it is resolved from that header.
 */
public final class ExpectedVersion {
  private static final ExpectedVersion NONE = new ExpectedVersion(false, null);
  private static final ExpectedVersion ANY = new ExpectedVersion(true, null);

  private static final Pattern ENTITY_TAG =
      Pattern.compile("\\G[ \\t,]*(W/)?\"([^\"]*)\"[ \\t]*(?:,[ \\t,]*|$)");
  private static final Pattern VERSION = Pattern.compile("0|[1-9][0-9]{0,17}");

  /** Keeps the condition within what one DynamoDB expression holds. */
  private static final int MAX_VERSIONS = 50;

  private final boolean present;
  private final @Nullable Set<Long> versions;

  private ExpectedVersion(boolean present, @Nullable Set<Long> versions) {
    this.present = present;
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
    return new ExpectedVersion(true, versions);
  }

  /**
   * Reads an {@code If-Match} header. Null gives {@link #none()}. A weak tag, a tag that is no
   * version and a malformed header match no row, so the write fails with {@link
   * StaleVersionException}.
   */
  public static ExpectedVersion fromIfMatch(@Nullable String header) {
    if (header == null) {
      return NONE;
    }
    if (header.trim().equals("*")) {
      return ANY;
    }
    Set<Long> versions = new TreeSet<>();
    Matcher tag = ENTITY_TAG.matcher(header);
    int end = 0;
    while (tag.find()) {
      end = tag.end();
      if (tag.group(1) == null && VERSION.matcher(tag.group(2)).matches()) {
        versions.add(Long.parseLong(tag.group(2)));
      }
    }
    if (end < header.length() || versions.size() > MAX_VERSIONS) {
      versions.clear();
    }
    return new ExpectedVersion(true, versions);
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
    return versions == null || versions.contains(version);
  }

  /** Returns the expectation that both hold. */
  ExpectedVersion and(ExpectedVersion other) {
    if (other.versions == null) {
      return present ? this : other;
    }
    Set<Long> both = new TreeSet<>(other.versions);
    both.removeIf(version -> !matches(version));
    return new ExpectedVersion(true, both);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ExpectedVersion that
        && present == that.present
        && Objects.equals(versions, that.versions);
  }

  @Override
  public int hashCode() {
    return Objects.hash(present, versions);
  }

  @Override
  public String toString() {
    return "ExpectedVersion" + (versions != null ? versions : present ? "[any]" : "[none]");
  }
}
