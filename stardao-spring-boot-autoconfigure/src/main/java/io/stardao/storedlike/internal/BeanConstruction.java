package io.stardao.storedlike.internal;

import io.stardao.model.internal.Construction;
import io.stardao.model.internal.Language;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Builds a class as the other mappers do. They call its no-argument constructor, which gives its
 * fields their defaults, where Jackson prefers one with parameters.
 */
final class BeanConstruction {
  private BeanConstruction() {}

  /**
   * Returns the shape built that way, or {@code shape} itself if it cannot be.
   *
   * @param takerOf gives the field or the setter that takes a property's value, or null
   */
  static Shape of(
      Shape shape, Predicate<Property> stored, Function<Property, @Nullable Member> takerOf) {
    Class<?> type = shape.rawClass();
    if (type.isRecord()
        || Modifier.isAbstract(type.getModifiers())
        || !Language.get().isJava(type)) {
      return shape;
    }
    Construction own = shape.construction();
    Constructor<?> plain = isMarked(own.creator()) ? null : withoutParameters(type);
    if (plain == null && shape.hasBuilder()) {
      return shape;
    }
    List<Integer> arguments = plain == null ? own.arguments() : List.of();
    List<Construction.Setter> setters = new ArrayList<>();
    for (Property property : shape.properties()) {
      if (stored.test(property) && !arguments.contains(property.index())) {
        Member taker = takerOf.apply(property);
        if (taker == null || !((AccessibleObject) taker).trySetAccessible()) {
          return shape;
        }
        Class<?> taken =
            taker instanceof Field field
                ? field.getType()
                : ((Method) taker).getParameterTypes()[0];
        setters.add(
            new Construction.Setter(property.index(), taker, taken, Construction.Mode.ASSIGN));
      }
    }
    return shape.builtBy(
        new Construction(plain == null ? own.creator() : plain, arguments, setters, null));
  }

  /** Returns the public setter that goes with a property's getter, or null. */
  static @Nullable Method setterOf(Property property) {
    String name = "set" + property.accessor().getName().replaceFirst("^(get|is)", "");
    return Arrays.stream(property.owner().getMethods())
        .filter(
            method ->
                method.getName().equals(name)
                    && method.getParameterCount() == 1
                    && property.accessor() instanceof Method getter
                    && method.getParameterTypes()[0] == getter.getReturnType())
        .findFirst()
        .orElse(null);
  }

  /** Returns true for the constructor or factory that Spring Data is told to use. */
  static boolean isMarked(Executable creator) {
    return Arrays.stream(creator.getAnnotations())
        .anyMatch(
            mark ->
                mark.annotationType()
                    .getName()
                    .equals("org.springframework.data.annotation.PersistenceCreator"));
  }

  private static @Nullable Constructor<?> withoutParameters(Class<?> type) {
    return Arrays.stream(type.getDeclaredConstructors())
        .filter(each -> each.getParameterCount() == 0 && each.trySetAccessible())
        .findFirst()
        .orElse(null);
  }
}
