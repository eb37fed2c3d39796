package io.stardao.http.internal;

import io.stardao.exception.ValidationError;
import io.stardao.message.internal.Message;
import io.stardao.message.internal.MessageKey;
import io.stardao.model.internal.FieldPath;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Partials;
import io.stardao.update.internal.Messages;
import io.stardao.validation.ModelValidator;
import io.stardao.validation.internal.Checker;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The checks of a body once it is read, which every web framework makes alike. */
public final class BodyChecks {
  private BodyChecks() {}

  /** Refuses a body that lacks an update or a create that its handler counts on. */
  public static void requireChanges(@Nullable Object body, Type type, JsonNames names) {
    if (body == null) {
      throw Messages.noBody();
    }
    if (ReachableTypes.isChanges(body.getClass())) {
      return;
    }
    List<ValidationError> errors = new ArrayList<>();
    BodyContents.CHANGES
        .in(body, type, names)
        .forEach(
            (path, changes) -> {
              if (changes == null) {
                errors.add(MessageKey.REQUIRED.at(path));
              }
            });
    Messages.refuse(errors);
  }

  /**
   * Holds each generated partial in {@code body} to its model's constraints, which it does not
   * carry itself.
   */
  public static List<ValidationError> errorsOfPartials(
      Object body, Type type, JsonNames names, ModelValidator validator, Class<?>... groups) {
    List<ValidationError> errors = new ArrayList<>();
    BodyContents.PARTIALS
        .in(body, type, names)
        .forEach(
            (path, partial) -> {
              if (partial != null && errors.size() < Messages.MAX_ERRORS) {
                Class<?> model = Partials.modelOf(partial.getClass(), List.of());
                errors.addAll(
                    below(
                        path,
                        groups.length == 0
                            ? validator.getModelValidationErrors(partial)
                            : Checker.of(validator).checkValues(partial, model, groups)));
              }
            });
    return Messages.ordered(errors);
  }

  /** Returns {@code errors} as seen from a body that holds their object at {@code path}. */
  public static List<ValidationError> below(String path, List<ValidationError> errors) {
    return errors.stream()
        .map(
            error ->
                Message.of(error)
                    .at(error.field().isEmpty() ? path : FieldPath.property(path, error.field())))
        .toList();
  }

  /**
   * Returns true for the media type of a list of operations, which a JSON converter would accept.
   */
  public static boolean isJsonPatch(@Nullable String contentType) {
    return contentType != null
        && contentType.trim().toLowerCase(Locale.ROOT).startsWith("application/json-patch+json");
  }
}
