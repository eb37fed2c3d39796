package io.stardao.message.internal;

import java.util.Optional;

/** Puts messages into one language. */
@FunctionalInterface
public interface Translator {
  /** Leaves every message in English. */
  Translator NONE = message -> Optional.empty();

  /** Returns the text for {@code message}, if there is one in this language. */
  Optional<String> translate(Message message);

  /** Returns the text for {@code message}, or else the English one. */
  default String textOf(Message message) {
    return translate(message).orElseGet(message::text);
  }
}
