package io.stardao.mapping.internal.tree;

import io.stardao.exception.DataMappingException;
import io.stardao.exception.DataValidationException;
import io.stardao.exception.ValidationError;
import io.stardao.message.internal.Message;
import io.stardao.message.internal.Refusals;
import io.stardao.model.internal.FieldPath;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A value that a store cannot hold, or a stored one that a model cannot. It collects its path on
 * the way up.
 */
public final class CodecException extends RuntimeException {
  private final transient Message problem;
  private final transient Deque<Function<JsonNames, String>> segments = new ArrayDeque<>();
  private @Nullable String rowId;

  /** {@code problem} is worded to follow the field, and holds no stored data. */
  public CodecException(String problem) {
    this(problem, null);
  }

  public CodecException(String problem, @Nullable Throwable cause) {
    this(new Message.Literal(problem), cause);
  }

  public CodecException(Message problem) {
    this(problem, null);
  }

  public CodecException(Message problem, @Nullable Throwable cause) {
    super(problem.text(), cause, false, false);
    this.problem = problem;
  }

  /** Returns {@code thrown} if it is of this class, else one that it caused. */
  public static CodecException of(RuntimeException thrown) {
    if (thrown instanceof CodecException failure) {
      return failure;
    }
    return new CodecException(
        thrown instanceof ArithmeticException
            ? "is out of range for its type"
            : "is not a valid value of its type",
        thrown);
  }

  /** {@code whose} reads as in "MongoDB's limit". */
  public static CodecException tooDeep(String whose, int maxDepth) {
    return new CodecException(
        "is nested deeper than " + whose + " limit of " + maxDepth + " levels");
  }

  public static CodecException unexpected(ValueReader in, String wanted) {
    return new CodecException(
        "is stored as "
            + in.type().name().toLowerCase(Locale.ROOT).replace('_', ' ')
            + ", not as "
            + wanted);
  }

  public CodecException in(Shape shape, Property property) {
    segments.addFirst(names -> "." + names.of(shape, property));
    return this;
  }

  public CodecException at(Object indexOrKey) {
    segments.addFirst(names -> FieldPath.element("", indexOrKey));
    return this;
  }

  /** Says which row it is in, if that is known. */
  public CodecException inRow(@Nullable Object id) {
    rowId = id == null ? rowId : id.toString();
    return this;
  }

  /** Returns the refusal of a write, for a value that stands at {@code parent}. */
  public ValidationError toError(String parent, JsonNames names) {
    String path = path(parent, names);
    return (path.isEmpty() ? Refusals.aboutRow(problem) : problem).at(path);
  }

  public DataValidationException toRefusal(String parent, JsonNames names) {
    return new DataValidationException(List.of(toError(parent, names)), getCause());
  }

  /** Returns the failure of a load. */
  public DataMappingException toLoadFailure(Class<?> model) {
    return new DataMappingException(
        model, rowId, path("", (shape, property) -> property.name()), problem.text(), getCause());
  }

  private String path(String parent, JsonNames names) {
    String path =
        parent
            + segments.stream().map(segment -> segment.apply(names)).collect(Collectors.joining());
    return parent.isEmpty() && path.startsWith(".") ? path.substring(1) : path;
  }
}
