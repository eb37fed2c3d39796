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

  /** How a value gets into its member. */
  public enum Mode {
    /** It is assigned to a field, or passed to a method. */
    ASSIGN,
    /** Its elements replace those of the collection or map that a field holds. */
    FILL,
    /** Each of its entries is passed to a method. */
    EACH_ENTRY
  }

  /** A field or a method that sets the property at {@code index}. */
  public record Setter(int index, Member member, Class<?> parameterType, Mode mode) {
    /** Returns true if the call returns the object to go on with, as a builder's does. */
    public boolean isFluent() {
      return member instanceof Method method
          && method.getDeclaringClass().isAssignableFrom(method.getReturnType());
    }
  }

  /** Returns true if {@code member}, or that {@code parameter} of it unless -1, sets a property. */
  public boolean sets(Property property, Member member, int parameter) {
    return parameter >= 0
        ? member.equals(creator) && arguments.get(parameter) == property.index()
        : setters.stream()
            .anyMatch(
                setter -> setter.index() == property.index() && setter.member().equals(member));
  }

  /** Returns the type of the parameter or setter that takes a property's value. */
  public Class<?> takenAs(Property property) {
    return setters.stream()
        .filter(setter -> setter.index() == property.index())
        .<Class<?>>map(Setter::parameterType)
        .findFirst()
        .orElseGet(() -> creator.getParameterTypes()[arguments.indexOf(property.index())]);
  }

  /** Returns true if no member takes the property's value, which goes into what is there. */
  public boolean fills(Property property) {
    return setters.stream()
        .anyMatch(setter -> setter.index() == property.index() && setter.mode() != Mode.ASSIGN);
  }
}
