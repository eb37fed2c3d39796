package io.stardao.update.internal;

import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The tags of an {@code If-Match} header.
 *
 * @param versions the versions that it names
 * @param flaw why no row can match it, or null if one can
 */
public record IfMatch(Set<Long> versions, @Nullable String flaw) {
  private static final Pattern ENTITY_TAG =
      Pattern.compile("\\G[ \\t,]*(W/)?\"([^\"]*)\"[ \\t]*(?:,[ \\t,]*|$)");
  private static final Pattern VERSION = Pattern.compile("0|[1-9][0-9]{0,17}");

  /** Keeps the condition within what one DynamoDB expression holds. */
  private static final int MAX_VERSIONS = 50;

  public static IfMatch parse(String header) {
    Set<Long> versions = new TreeSet<>();
    Matcher tag = ENTITY_TAG.matcher(header);
    boolean weak = false;
    int end = 0;
    while (tag.find()) {
      end = tag.end();
      weak |= tag.group(1) != null;
      if (tag.group(1) == null && VERSION.matcher(tag.group(2)).matches()) {
        versions.add(Long.parseLong(tag.group(2)));
      }
    }
    if (end == 0 || end < header.length()) {
      return flawed("If-Match is malformed: each tag must be in double quotes, as the ETag was");
    }
    if (versions.size() > MAX_VERSIONS) {
      return flawed("If-Match lists more than " + MAX_VERSIONS + " tags");
    }
    if (!versions.isEmpty()) {
      return new IfMatch(versions, null);
    }
    return flawed(
        weak
            ? "If-Match holds a weak tag, which never matches. A proxy that compresses may have weakened the ETag: send it without W/"
            : "If-Match holds a tag that is not a version: send the ETag as it was received");
  }

  private static IfMatch flawed(String flaw) {
    return new IfMatch(Set.of(), flaw);
  }
}
