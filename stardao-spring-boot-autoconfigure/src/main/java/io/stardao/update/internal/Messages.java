package io.stardao.update.internal;

import io.stardao.exception.DataValidationException;
import io.stardao.exception.ValidationError;
import io.stardao.message.internal.Message;
import io.stardao.message.internal.MessageKey;
import io.stardao.model.internal.FieldPath;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** Orders, bounds and throws the errors of a check. */
public final class Messages {
  /** Bounds the memory and the answer for a body that is wrong in every element. */
  public static final int MAX_ERRORS = 1000;

  private static final Comparator<ValidationError> ORDER =
      Comparator.comparing(ValidationError::field).thenComparing(ValidationError::message);

  private Messages() {}

  /** Returns {@code errors} without repeats, by field and then by message. */
  public static List<ValidationError> ordered(Collection<ValidationError> errors) {
    return errors.isEmpty()
        ? List.of()
        : errors.stream().distinct().sorted(ORDER).limit(MAX_ERRORS).toList();
  }

  /** Throws {@code errors} in order, unless there are none. */
  public static void refuse(Collection<ValidationError> errors) {
    if (!errors.isEmpty()) {
      throw new DataValidationException(ordered(errors));
    }
  }

  /** Returns the errors of the element of a list at {@code index}, by their paths in the list. */
  public static List<ValidationError> inElement(int index, List<ValidationError> errors) {
    String element = FieldPath.element("", index);
    return errors.stream()
        .map(error -> Message.of(error).at(FieldPath.property(element, error.field())))
        .toList();
  }

  /** Returns the refusal of a null where a body should be, as in an envelope that lacks its own. */
  public static DataValidationException noBody() {
    return MessageKey.BODY_REQUIRED.refusal("");
  }

  /** Returns the failure of a Jackson 2 mapper that takes an update or a create for a bean. */
  public static IllegalStateException noJackson2Module() {
    return new IllegalStateException(
        "A Jackson 2 mapper needs Stardao's module for an Update or a Create: register io.stardao.jersey.StardaoJackson2Module on it");
  }
}
