package io.stardao.update.internal.json;

import io.stardao.exception.DataValidationException;
import io.stardao.message.internal.MessageKey;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Shape;
import io.stardao.update.internal.ChangeSet;
import io.stardao.update.internal.ReadLimits;

/**
 * Reads request bodies for one partial class with one mapper. Thread-safe.
 *
 * <p>A body that cannot be read throws {@link DataValidationException}. One that only names unknown
 * properties is read, so that validation can list those with every other error.
 *
 * @param <C> the mapper's context for one call
 */
public final class BodyReader<C> {
  private final Shape shape;
  private final JsonNames names;
  private final Bindings<C> bindings;
  private final ReadLimits limits;

  public BodyReader(Shape shape, JsonBinding<C> mapper, ReadLimits limits) {
    this.shape = shape;
    this.names = mapper.names();
    this.bindings = new Bindings<>(mapper);
    this.limits = limits;
  }

  /** Reads a merge patch. */
  public ChangeSet readUpdate(JsonTokens tokens, C context) {
    return read(tokens, context, Binder.Position.PATCH);
  }

  /** Reads the body of a create, where every object is whole and {@code ""} is a value. */
  public ChangeSet readCreate(JsonTokens tokens, C context) {
    return read(tokens, context, Binder.Position.LITERAL);
  }

  /** Returns the refusal of a body that is {@code null}, which Jackson hands to no deserializer. */
  public static DataValidationException notAnObject() {
    return JsonTree.notAnObject();
  }

  /**
   * Returns the refusal of a body that is not JSON; a line below 1 means that the place is unknown.
   */
  public static DataValidationException malformed(int line, int column, Throwable cause) {
    return (line < 1 ? MessageKey.BODY_NOT_JSON : MessageKey.BODY_NOT_JSON_AT.with(line, column))
        .refusal("", cause);
  }

  private ChangeSet read(JsonTokens tokens, C context, Binder.Position position) {
    JsonObject body = JsonTree.parse(tokens, limits);
    return new ChangeSet(
        shape, new Binder<>(bindings, limits, context).bind(body, shape, position), names);
  }
}
