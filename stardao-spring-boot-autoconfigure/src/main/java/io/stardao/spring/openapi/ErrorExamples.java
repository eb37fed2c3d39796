package io.stardao.spring.openapi;

import io.stardao.annotation.Unique;
import io.stardao.dao.internal.read.Cursors;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataException;
import io.stardao.exception.DataNotFoundException;
import io.stardao.exception.StaleVersionException;
import io.stardao.http.internal.ErrorAnswer;
import io.stardao.message.internal.Message;
import io.stardao.message.internal.MessageKey;
import io.stardao.message.internal.Translator;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.update.internal.Completeness;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** Errors as the handlers of one model are really answered, for the examples of a document. */
final class ErrorExamples {
  private final @Nullable Shape model;
  private final JsonNames names;
  private final String name;

  /** Without a model, the examples speak of a row. */
  ErrorExamples(@Nullable Shape model, JsonNames names) {
    this.model = model;
    this.names = names;
    this.name = model == null ? "Row" : model.rawClass().getSimpleName();
  }

  /** Returns the body that answers {@code error}, but for the request's path. */
  static Map<String, Object> bodyOf(DataException error) {
    ErrorAnswer answer = ErrorAnswer.of(error, Translator.NONE);
    Map<String, Object> body = new LinkedHashMap<>();
    body.put("title", HttpStatus.valueOf(answer.status().code()).getReasonPhrase());
    body.put("status", answer.status().code());
    body.put("detail", answer.message());
    body.putAll(answer.members());
    return body;
  }

  DataException refusedUpdate() {
    return refused(field((shape, property) -> !property.isUpdatable()), MessageKey.NOT_UPDATABLE);
  }

  DataException refusedCreate() {
    return refused(
        field(
            (shape, property) ->
                property.isCreatable()
                    && !shape.roles().isFilledByDao(property)
                    && Completeness.STORABLE.requires(property, shape, false)),
        MessageKey.REQUIRED);
  }

  DataException refusedPage() {
    return Cursors.invalid(null);
  }

  DataException notFound() {
    Property id = model == null ? null : model.roles().id();
    Class<?> type = id == null ? Object.class : id.valueClass();
    String sample =
        type == UUID.class
            ? " 3fa85f64-5717-4562-b3fc-2c963f66afa6"
            : Number.class.isAssignableFrom(type) ? " 42" : "";
    return new DataNotFoundException(MessageKey.NOT_FOUND.with(name + sample).text());
  }

  DataException conflictingUpdate() {
    return field((shape, property) -> property.has(Unique.class) && property.isUpdatable())
        .map(this::duplicate)
        .orElseGet(this::contended);
  }

  DataException contended() {
    return MessageKey.CONTENDED.with(name).as(DataConflictException::new);
  }

  DataException conflictingCreate() {
    return duplicate(
        field((shape, property) -> property.has(Unique.class))
            .or(() -> field((shape, property) -> property.equals(shape.roles().id())))
            .orElse("id"));
  }

  DataException stale() {
    return new StaleVersionException(MessageKey.STALE.with(name).text());
  }

  private DataException duplicate(String field) {
    return new DataConflictException(
        MessageKey.DUPLICATE.with(name, field).text(), List.of(field), null);
  }

  /** Any model refuses a property that it lacks. */
  static DataException unknownProperty() {
    return MessageKey.DOES_NOT_EXIST.refusal("unknown");
  }

  private static DataException refused(Optional<String> field, Message message) {
    return field.<DataException>map(message::refusal).orElseGet(ErrorExamples::unknownProperty);
  }

  /** Returns the JSON name of the first such property. */
  private Optional<String> field(BiPredicate<Shape, Property> wanted) {
    return Stream.ofNullable(model)
        .flatMap(
            shape ->
                shape.properties().stream()
                    .filter(property -> wanted.test(shape, property))
                    .map(property -> names.of(shape, property)))
        .findFirst();
  }
}
