package io.stardao.update.internal.json;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.stardao.exception.ValidationError;
import io.stardao.message.internal.Message;
import io.stardao.message.internal.MessageKey;
import io.stardao.message.internal.Refusals;
import io.stardao.model.internal.FieldPath;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.ValueType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.exc.InvalidTypeIdException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.ValueInstantiationException;

/**
 * Where inside a value the application's mapper stopped reading, and why.
 *
 * @param steps names of properties, and indexes
 * @param ofTypeId it is about the type of the value there
 */
public record ReadFailure(List<Object> steps, Message problem, boolean ofTypeId) {
  public static ReadFailure ofType(List<Object> steps, @Nullable String typeId) {
    return new ReadFailure(
        steps, typeId == null ? MessageKey.REQUIRED : MessageKey.NOT_ALLOWED_VALUE, true);
  }

  public static ReadFailure ofValue(List<Object> steps, @Nullable Class<?> wanted) {
    boolean leaf = wanted != null && (wanted.isEnum() || Scalar.of(wanted) != null);
    return new ReadFailure(
        steps,
        leaf ? LeafReader.expectation(ValueType.of(requireNonNull(wanted))) : MessageKey.NOT_VALID,
        false);
  }

  public static ReadFailure ofConstructor(List<Object> steps, Throwable refusal) {
    return new ReadFailure(steps, Refusals.of(refusal), false);
  }

  static ReadFailure ofJackson3(RuntimeException thrown) {
    List<Object> steps = new ArrayList<>();
    if (thrown instanceof JacksonException failure) {
      failure
          .getPath()
          .forEach(step -> steps.add(requireNonNullElse(step.getPropertyName(), step.getIndex())));
    }
    if (thrown instanceof InvalidTypeIdException untyped) {
      return ofType(steps, untyped.getTypeId());
    }
    return thrown instanceof ValueInstantiationException && thrown.getCause() != null
        ? ofConstructor(steps, thrown.getCause())
        : ofValue(
            steps,
            thrown instanceof MismatchedInputException mismatch ? mismatch.getTargetType() : null);
  }

  /** Returns the error about a polymorphic value at {@code path}. */
  ValidationError at(FieldPath path, JsonBinding.TypeId typeId) {
    FieldPath place = path;
    for (Object step : steps) {
      place = step instanceof String name ? place.dot(name) : place.at(step);
    }
    if (!ofTypeId) {
      return problem.at(place.toString());
    }
    boolean named =
        steps.isEmpty()
            && (typeId.inclusion() == JsonTypeInfo.As.PROPERTY
                || typeId.inclusion() == JsonTypeInfo.As.EXISTING_PROPERTY);
    return named
        ? problem.at(place.dot(typeId.name()).toString())
        : MessageKey.UNKNOWN_TYPE.at(place.toString());
  }
}
