package io.stardao.message.internal;

import io.stardao.exception.DataException;
import io.stardao.exception.DataValidationException;
import io.stardao.exception.ValidationError;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Something that a client is told. An error or an exception that is made from a message remembers
 * it, so that the answer to the client can be translated.
 */
public sealed interface Message permits MessageKey, Message.Filled, Message.Literal {

  /** A message that has a key, with the values for its placeholders. */
  record Filled(MessageKey key, List<String> arguments) implements Message {
    @Override
    public String text() {
      return key.fill(arguments);
    }
  }

  /** A text without a key: the application's own, or one about what a store can keep. */
  record Literal(String text) implements Message {}

  /** Returns the message that {@code error} was made from, or else its text. */
  static Message of(ValidationError error) {
    return Origins.of(error).orElseGet(() -> new Literal(error.message()));
  }

  /** Returns the message that {@code exception} was made from, or else its text. */
  static Message of(DataException exception) {
    return Origins.of(exception)
        .orElseGet(() -> new Literal(Objects.toString(exception.getMessage(), "")));
  }

  /** Returns the English text. */
  String text();

  /**
   * Returns this message as an error about {@code field}. An empty one stands for the whole input.
   */
  default ValidationError at(String field) {
    return Origins.remember(new ValidationError(field, text()), this);
  }

  /** Returns an exception whose one error is this message about {@code field}. */
  default DataValidationException refusal(String field) {
    return refusal(field, null);
  }

  default DataValidationException refusal(String field, @Nullable Throwable cause) {
    return new DataValidationException(List.of(at(field)), cause);
  }

  /** Returns the exception that {@code constructor} makes from the text. */
  default <E extends DataException> E as(Function<String, E> constructor) {
    return Origins.remember(constructor.apply(text()), this);
  }
}
