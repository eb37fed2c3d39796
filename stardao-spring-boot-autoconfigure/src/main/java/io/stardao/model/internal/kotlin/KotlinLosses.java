package io.stardao.model.internal.kotlin;

import io.stardao.model.internal.Construction;
import io.stardao.model.internal.ModelProblem;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.UnstoredState;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds what a Kotlin class declares that would be passed over. */
final class KotlinLosses {
  static final String ADD_REFLECTION = "Add the dependency org.jetbrains.kotlin:kotlin-reflect";

  private KotlinLosses() {}

  /** Returns why a class cannot be used without Kotlin's reflection, which is missing; or null. */
  static @Nullable ModelProblem withoutReflection(Class<?> type) {
    if (!KotlinClass.lacksReflection(type) || type.isEnum()) {
      return null;
    }

    boolean needed =
        ValueClass.of(type) != null
            || Arrays.stream(type.getMethods())
                .anyMatch(each -> each.getName().matches("(get|is).*-.*"));
    return needed
        ? new ModelProblem(
            "is a Kotlin class whose value classes only Kotlin's reflection can read",
            ADD_REFLECTION)
        : null;
  }

  /**
   * Returns {@code found} with what is odd for being Kotlin's. Such a class still stores its
   * values.
   */
  static UnstoredState addTo(
      UnstoredState found, Class<?> type, List<Property> properties, Construction construction) {
    if (!KotlinClass.isKotlin(type)) {
      return found;
    }
    List<KotlinClass.Argument> arguments = KotlinClass.argumentsOf(construction.creator());
    ModelProblem warning = null;
    for (int i = 0; warning == null && i < properties.size(); i++) {
      int parameter = arguments.isEmpty() ? -1 : construction.arguments().indexOf(i);
      warning =
          KotlinConstraints.lostOn(
              properties.get(i),
              parameter < 0 ? List.of() : arguments.get(parameter).annotations());
    }

    if (KotlinClass.lacksReflection(type)) {
      warning =
          new ModelProblem(
              "is a Kotlin class, whose nullable properties count as required, whose defaults are not applied and whose misplaced constraints go unseen without Kotlin's reflection",
              ADD_REFLECTION);
    } else if (warning == null
        && construction.creator() instanceof Method factory
        && hasDefaults(factory)) {
      warning =
          new ModelProblem(
              "is made by a function, whose default values are not applied",
              "Put @JsonCreator on a constructor");
    }
    return new UnstoredState(
        found.names(), found.loss(), warning != null ? warning : found.warning());
  }

  private static boolean hasDefaults(Method factory) {
    return Arrays.stream(factory.getDeclaringClass().getDeclaredClasses())
        .flatMap(companion -> Arrays.stream(companion.getDeclaredMethods()))
        .anyMatch(each -> each.getName().equals(factory.getName() + "$default"));
  }
}
