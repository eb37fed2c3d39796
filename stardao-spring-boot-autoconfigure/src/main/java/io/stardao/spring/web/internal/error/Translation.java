package io.stardao.spring.web.internal.error;

import io.stardao.exception.internal.LogText;
import io.stardao.message.internal.Message;
import io.stardao.message.internal.MessageKey;
import io.stardao.message.internal.Translator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.springframework.context.MessageSource;

/** Puts our own messages into one language, where the application has a text for them. */
public record Translation(MessageSource messages, Locale locale) implements Translator {
  @Override
  public Optional<String> translate(Message message) {
    if (message instanceof MessageKey key) {
      return lookUp(key, List.of());
    }
    return message instanceof Message.Filled filled
        ? lookUp(filled.key(), filled.arguments())
        : Optional.empty();
  }

  private Optional<String> lookUp(MessageKey key, List<String> arguments) {
    // An argument can be a client's text, of any length.
    Object[] bounded = arguments.stream().map(LogText::of).toArray();
    // With use-code-as-default-message, a missing text comes back as its key.
    return Optional.ofNullable(messages.getMessage(key.code(), bounded, null, locale))
        .filter(text -> !text.equals(key.code()));
  }
}
