package io.stardao.message.internal;

/** Words what a model's own code threw. Only an argument check is written for a reader. */
public final class Refusals {
  private Refusals() {}

  /** Returns the message about the field whose value was refused. */
  public static Message of(Throwable thrown) {
    return thrown instanceof IllegalArgumentException && thrown.getMessage() != null
        ? MessageKey.NOT_VALID_BECAUSE.with(thrown.getMessage())
        : MessageKey.NOT_VALID;
  }

  /** Returns {@code problem}, which is worded to follow a field, as a sentence about the row. */
  public static Message aboutRow(Message problem) {
    return about("The row ", problem, MessageKey.ROW_NOT_VALID, MessageKey.ROW_NOT_VALID_BECAUSE);
  }

  /** Returns {@code problem} as a sentence about the body. */
  public static Message aboutBody(Message problem) {
    return about(
        "The body ", problem, MessageKey.BODY_NOT_VALID, MessageKey.BODY_NOT_VALID_BECAUSE);
  }

  private static Message about(
      String subject, Message problem, MessageKey notValid, MessageKey because) {
    if (problem instanceof Message.Filled filled && filled.key() == MessageKey.NOT_VALID_BECAUSE) {
      return new Message.Filled(because, filled.arguments());
    }
    return problem == MessageKey.NOT_VALID
        ? notValid
        : new Message.Literal(subject + problem.text());
  }
}
