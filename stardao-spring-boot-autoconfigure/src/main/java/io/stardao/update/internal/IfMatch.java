package io.stardao.update.internal;

import io.stardao.message.internal.Message;
import io.stardao.message.internal.MessageKey;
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
public record IfMatch(Set<Long> versions, @Nullable Message flaw) {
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
      return flawed(MessageKey.IF_MATCH_MALFORMED);
    }
    if (versions.size() > MAX_VERSIONS) {
      return flawed(MessageKey.IF_MATCH_TOO_LONG.with(MAX_VERSIONS));
    }
    if (!versions.isEmpty()) {
      return new IfMatch(versions, null);
    }
    return flawed(weak ? MessageKey.IF_MATCH_WEAK : MessageKey.IF_MATCH_NOT_VERSION);
  }

  private static IfMatch flawed(Message flaw) {
    return new IfMatch(Set.of(), flaw);
  }
}
