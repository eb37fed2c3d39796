package io.stardao.model.internal;

import java.lang.reflect.Executable;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How a type relates to the one value that stands for it in JSON: the {@code @JsonValue} of a value
 * object, the content of an optional, the entries of another library's map.
 *
 * @param inner the type of that value
 * @param unwrapper takes it out; null stands for an empty optional
 * @param wrapper makes an instance of it
 * @param property the {@code @JsonValue} member, which has annotations of its own; or null if the
 *     inner value answers to those of the property that holds the instance
 */
public record Delegate(
    Supplier<ValueType> inner,
    Function<Object, @Nullable Object> unwrapper,
    UnaryOperator<Object> wrapper,
    @Nullable Property property) {

  public ValueType type() {
    return inner.get();
  }

  public @Nullable Object unwrap(Object instance) {
    return unwrapper.apply(instance);
  }

  /** What the type's constructor throws is thrown. */
  public Object wrap(Object value) {
    return wrapper.apply(value);
  }

  /** Returns the delegate of a class with a {@code @JsonValue} and a creator that takes it. */
  public static Delegate of(Property value, Executable creator) {
    return new Delegate(
        value::type,
        value::get,
        inner -> {
          try {
            return ReflectiveAccess.callStatic(creator, new Object[] {inner});
          } catch (ReflectiveOperationException e) {
            throw InstanceAccess.unchecked(e);
          }
        },
        value);
  }
}
