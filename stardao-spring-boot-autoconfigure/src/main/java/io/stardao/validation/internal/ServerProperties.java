package io.stardao.validation.internal;

import io.stardao.exception.DataValidationException;
import io.stardao.exception.ValidationError;
import io.stardao.message.internal.Message;
import io.stardao.message.internal.MessageKey;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import java.util.List;

/** Keeps a refused create from asking a client for a value that it may not send. */
public record ServerProperties(Shape row, JsonNames names) {
  /** Returns {@code refused}, saying which of its missing values are the server's to set. */
  public DataValidationException explain(DataValidationException refused) {
    List<ValidationError> errors = refused.getErrors().stream().map(this::explain).toList();
    return errors.equals(refused.getErrors())
        ? refused
        : new DataValidationException(errors, refused.getCause());
  }

  private ValidationError explain(ValidationError error) {
    return Message.of(error) == MessageKey.REQUIRED && isClosed(row, true, "." + error.field())
        ? MessageKey.SERVER_MUST_SET.at(error.field())
        : error;
  }

  private boolean isClosed(Shape shape, boolean marked, String path) {
    for (Property property : shape.properties()) {
      String step = "." + names.of(shape, property);
      if (path.equals(step) || path.startsWith(step + ".") || path.startsWith(step + "[")) {
        return (marked && !property.isCreatable())
            || isClosed(property.type().unboxed(), path.substring(step.length()));
      }
    }
    return false;
  }

  private boolean isClosed(ValueType type, String path) {
    return switch (type.kind()) {
      case MODEL -> isClosed(type.shape(), type.shape().marksPermissions(), path);
      case SEQUENCE, MAP ->
          path.startsWith("[")
              && isClosed(type.content().unboxed(), path.substring(path.indexOf(']') + 1));
      default -> false;
    };
  }
}
