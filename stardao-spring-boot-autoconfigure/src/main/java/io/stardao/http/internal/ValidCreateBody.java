package io.stardao.http.internal;

import io.stardao.exception.DataValidationException;
import io.stardao.exception.ValidationError;
import io.stardao.message.internal.MessageKey;
import io.stardao.model.ModelDescriptor;
import io.stardao.update.Create;
import io.stardao.update.internal.Messages;
import io.stardao.update.internal.json.BodyReader;
import io.stardao.validation.ModelValidator;
import io.stardao.validation.internal.CheckedCreates;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What {@code @ValidCreate} means on any web framework: read a {@link Create}, or a list of them,
 * and hand the handler the partials that pass.
 */
public final class ValidCreateBody {
  private final ModelDescriptor<?, ?> model;
  private final boolean list;
  private final ModelValidator validator;
  private final Class<?>[] groups;

  public ValidCreateBody(
      ModelDescriptor<?, ?> model,
      boolean list,
      ModelValidator validator,
      Annotation[] annotations) {
    this.model = model;
    this.list = list;
    this.validator = validator;
    this.groups = ValidationHints.groupsOf(annotations);
  }

  public static DataValidationException notAnArray() {
    return MessageKey.BODY_NOT_ARRAY.refusal("");
  }

  /** Returns the type to read the body as, in the form that {@code parameterize} gives types. */
  public <T> T typeToRead(Function<Class<?>, T> plain, BiFunction<Class<?>, T, T> parameterize) {
    T partial = plain.apply(model.getPartialClass());
    return list
        ? parameterize.apply(List.class, parameterize.apply(CreateAttempt.class, partial))
        : parameterize.apply(Create.class, partial);
  }

  /** Returns the partial, or the list of them, for what was read as {@link #typeToRead}. */
  public Object check(@Nullable Object read) {
    if (!list) {
      return partialOf(read, model);
    }
    if (read == null) {
      throw notAnArray();
    }
    List<Object> partials = new ArrayList<>();
    List<ValidationError> errors = new ArrayList<>();
    List<?> elements = (List<?>) read;
    for (int index = 0; index < elements.size() && errors.size() < Messages.MAX_ERRORS; index++) {
      CreateAttempt<?> element = (CreateAttempt<?>) elements.get(index);
      try {
        Messages.refuse(element == null ? List.of() : element.errors());
        partials.add(partialOf(element == null ? null : element.create(), model));
      } catch (DataValidationException refusal) {
        errors.addAll(Messages.inElement(index, refusal.getErrors()));
      }
    }
    if (!errors.isEmpty()) {
      throw new DataValidationException(errors);
    }
    return partials;
  }

  @SuppressWarnings("unchecked") // It was read for this model's partial.
  private <P> P partialOf(@Nullable Object create, ModelDescriptor<?, P> typed) {
    if (create == null) {
      throw BodyReader.notAnObject();
    }
    return CheckedCreates.partialOf((Create<P>) create, validator, typed, groups);
  }
}
