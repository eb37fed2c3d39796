package io.stardao.model.internal.kotlin;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The default values of a Kotlin constructor. They live in a synthetic constructor, which takes
 * after the parameters a bit for each one that is left out, and a marker.
 */
public record DefaultArguments(Constructor<?> constructor, List<KotlinClass.Argument> parameters) {
  private static final String MARKER = "kotlin.jvm.internal.DefaultConstructorMarker";

  /** Returns null unless {@code creator} is a Kotlin constructor with a default value. */
  public static @Nullable DefaultArguments of(Member creator) {
    List<KotlinClass.Argument> parameters = KotlinClass.argumentsOf(creator);
    if (parameters.isEmpty() || parameters.stream().noneMatch(KotlinClass.Argument::hasDefault)) {
      return null;
    }
    List<String> wanted = new ArrayList<>(namesOfTypes((Executable) creator));
    wanted.addAll(Collections.nCopies(maskCount(parameters), "int"));
    wanted.add(MARKER);
    for (Constructor<?> each : creator.getDeclaringClass().getDeclaredConstructors()) {
      if (namesOfTypes(each).equals(wanted)) {
        each.setAccessible(true);
        return new DefaultArguments(each, parameters);
      }
    }
    // It differs only for a value class around a nullable type, which is refused as a property.
    return null;
  }

  public boolean has(int parameter) {
    return parameter >= 0 && parameters.get(parameter).hasDefault();
  }

  /**
   * Returns true if a parameter takes its default for want of a stored value. Null is stored as
   * nothing, so a nullable one does not.
   */
  public boolean fillsAbsent(int parameter) {
    return has(parameter) && !parameters.get(parameter).type().nullable();
  }

  int maskCount() {
    return maskCount(parameters);
  }

  /** Returns {@code values}, the masks and the marker; or null if no parameter is left out. */
  public @Nullable Object @Nullable [] withMasks(@Nullable Object[] values, IntPredicate leftOut) {
    int[] masks = null;
    for (int i = 0; i < parameters.size(); i++) {
      if (has(i) && leftOut.test(i)) {
        masks = masks != null ? masks : new int[maskCount()];
        masks[i / Integer.SIZE] |= 1 << (i % Integer.SIZE);
      }
    }
    if (masks == null) {
      return null;
    }
    @Nullable Object[] all = Arrays.copyOf(values, values.length + masks.length + 1);
    for (int i = 0; i < masks.length; i++) {
      all[values.length + i] = masks[i];
    }
    return all;
  }

  private static int maskCount(List<?> parameters) {
    return (parameters.size() + Integer.SIZE - 1) / Integer.SIZE;
  }

  private static List<String> namesOfTypes(Executable executable) {
    return Arrays.stream(executable.getParameterTypes()).map(Class::getName).toList();
  }
}
