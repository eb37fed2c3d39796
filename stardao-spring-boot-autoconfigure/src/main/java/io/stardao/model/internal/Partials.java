package io.stardao.model.internal;

import io.stardao.annotation.AutoPartial;
import io.stardao.model.ModelDescriptor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/** Finds the model that a partial class stands for. */
public final class Partials {
  private Partials() {}

  /**
   * Returns the model of the first DAO that takes {@code partial}, else the parameter of its static
   * {@code of(Model)}, else {@code partial} itself.
   */
  public static Class<?> modelOf(
      Class<?> partial, Collection<? extends ModelDescriptor<?, ?>> daos) {
    for (ModelDescriptor<?, ?> dao : daos) {
      if (dao.getPartialClass() == partial) {
        return dao.getModelClass();
      }
    }
    List<Method> factories =
        Arrays.stream(partial.getDeclaredMethods()).filter(Partials::convertsModel).toList();
    return factories.size() == 1 ? factories.get(0).getParameterTypes()[0] : partial;
  }

  private static boolean convertsModel(Method method) {
    if (!method.getName().equals("of")
        || !Modifier.isStatic(method.getModifiers())
        || method.getParameterCount() != 1
        || method.getReturnType() != method.getDeclaringClass()) {
      return false;
    }
    // A model that is its own partial may have an of(Address) that means something else.
    Class<?> source = method.getParameterTypes()[0];
    return source.isAnnotationPresent(AutoPartial.class)
        && method.getDeclaringClass().getSimpleName().equals("Partial" + source.getSimpleName());
  }
}
