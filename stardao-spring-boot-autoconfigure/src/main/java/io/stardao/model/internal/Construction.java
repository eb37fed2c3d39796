package io.stardao.model.internal;

import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How an instance is made: call {@code creator}, apply {@code setters} to the result, then hand
 * that to {@code finisher} if it is only a builder.
 *
 * @param creator a constructor or a static factory
 * @param arguments for each of its parameters a property index, or -1 for one that is not stored
 * @param setters the remaining properties
 * @param finisher the builder's {@code build()}, or the constructor that takes the builder
 */
public record Construction(
    Executable creator,
    List<Integer> arguments,
    List<Setter> setters,
    @Nullable Executable finisher) {

  /** A field or a one-argument method that sets the property at {@code index}. */
  public record Setter(int index, Member member, Class<?> parameterType) {
    /** Returns true if the call returns the object to go on with, as a builder's does. */
    boolean isFluent() {
      return member instanceof Method method
          && method.getDeclaringClass().isAssignableFrom(method.getReturnType());
    }
  }
}
