package io.stardao.http.internal;

import io.stardao.exception.ValidationError;
import io.stardao.message.internal.MessageKey;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The keys by which our own messages are translated. A message is known by its English text, since
 * that is all that a {@link ValidationError} or an exception holds.
 */
public final class MessageKeys {
  /** A message as a translator needs it. */
  public record Keyed(MessageKey key, List<String> arguments) {}

  private static final Map<MessageKey, Pattern> TEXTS = new LinkedHashMap<>();

  static {
    for (MessageKey key : MessageKey.values()) {
      TEXTS.put(
          key,
          Pattern.compile(
              Pattern.quote(key.text()).replaceAll("\\{\\d}", "\\\\E(.+?)\\\\Q"), Pattern.DOTALL));
    }
  }

  private MessageKeys() {}

  /** Returns the key and the arguments of {@code message}, or null if it is not one of ours. */
  public static @Nullable Keyed find(String message) {
    for (Map.Entry<MessageKey, Pattern> text : TEXTS.entrySet()) {
      Matcher match = text.getValue().matcher(message);
      if (match.matches()) {
        return new Keyed(
            text.getKey(),
            IntStream.rangeClosed(1, match.groupCount()).mapToObj(match::group).toList());
      }
    }
    return null;
  }
}
