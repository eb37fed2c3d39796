package io.stardao.spring.web.internal.error;

import io.stardao.http.internal.MessageKeys;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.springframework.context.MessageSource;

/** Puts our own messages into one language, where the application has a text for them. */
public record Translation(MessageSource messages, Locale locale) implements UnaryOperator<String> {
  @Override
  public String apply(String english) {
    MessageKeys.Keyed keyed = MessageKeys.find(english);
    if (keyed == null) {
      return english;
    }
    String text = messages.getMessage(keyed.key(), keyed.arguments().toArray(), null, locale);
    // With use-code-as-default-message, a missing text comes back as its key.
    return text == null || text.equals(keyed.key()) ? english : text;
  }
}
