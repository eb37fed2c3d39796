package io.stardao.spring.web;

import io.stardao.annotation.AutoPartial;
import io.stardao.dao.Dao;
import io.stardao.model.FieldData;
import io.stardao.model.ModelDescriptor;
import io.stardao.model.internal.Shape;
import io.stardao.spring.internal.BeanTypes;
import io.stardao.spring.internal.DaoBeans;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ApplicationContext;

/** Finds the model whose rules a {@code @ValidCreate} body must pass. */
final class Models {
  private Models() {}

  /** Returns the DAO of {@code partial} or, where there is none, a description of its model. */
  static ModelDescriptor<?, ?> ofPartial(Class<?> partial, ApplicationContext context) {
    Collection<Dao<?, ?, ?, ?>> daos =
        context.getBeanProvider(DaoBeans.class).stream()
            .flatMap(beans -> beans.all().values().stream())
            .filter(dao -> dao.getPartialClass() == partial)
            .toList();
    Set<Class<?>> models = new LinkedHashSet<>();
    daos.forEach(dao -> models.add(dao.getModelClass()));
    models.addAll(
        declaredByMocks(
            partial, (ConfigurableListableBeanFactory) context.getAutowireCapableBeanFactory()));
    Class<?> model = models.size() == 1 ? models.iterator().next() : ownModel(partial, models);
    return daos.stream()
        .filter(dao -> dao.getModelClass() == model)
        .<ModelDescriptor<?, ?>>map(dao -> dao)
        .findFirst()
        .orElseGet(() -> new Described<>(model, partial));
  }

  /** A mock answers no question, but its type arguments say the same. */
  private static List<Class<?>> declaredByMocks(
      Class<?> partial, ConfigurableListableBeanFactory beans) {
    return Arrays.stream(beans.getBeanNamesForType(Dao.class))
        .filter(name -> BeanTypes.argument(beans, name, Dao.class, 1) == partial)
        .<Class<?>>flatMap(name -> Stream.ofNullable(BeanTypes.argument(beans, name, Dao.class, 0)))
        .toList();
  }

  private static Class<?> ownModel(Class<?> partial, Set<Class<?>> candidates) {
    for (Method method : partial.getDeclaredMethods()) {
      if (method.getName().equals("of")
          && Modifier.isStatic(method.getModifiers())
          && method.getParameterCount() == 1
          && method.getParameterTypes()[0].isAnnotationPresent(AutoPartial.class)) {
        return method.getParameterTypes()[0];
      }
    }
    Shape shape = Shape.find(partial);
    if (candidates.contains(partial)
        || (candidates.isEmpty() && shape != null && shape.roles().id() != null)) {
      return partial;
    }
    throw new IllegalStateException(
        "@ValidCreate cannot tell which model "
            + partial.getName()
            + " stands for"
            + (candidates.isEmpty() ? "" : " among " + candidates)
            + ". Use a generated partial, a model, or the partial of exactly one DAO bean");
  }

  private record Described<M, P>(Class<M> model, Class<P> partial)
      implements ModelDescriptor<M, P> {
    @Override
    public Class<M> getModelClass() {
      return model;
    }

    @Override
    public Class<P> getPartialClass() {
      return partial;
    }

    @Override
    public FieldData getFieldData() {
      return FieldData.of(model);
    }
  }
}
