package io.stardao.model.internal;

import io.stardao.annotation.AutoPartial;
import io.stardao.model.FieldData;
import io.stardao.model.ModelDescriptor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;

/** Finds the model that a partial class stands for. */
public final class Partials {
  private static final ClassValue<Class<?>> GENERATED_FROM =
      new ClassValue<>() {
        @Override
        protected Class<?> computeValue(Class<?> partial) {
          if (!partial.getSimpleName().startsWith("Partial")) {
            return partial;
          }
          return Arrays.stream(partial.getDeclaredMethods())
              .filter(Partials::convertsModel)
              .<Class<?>>map(factory -> factory.getParameterTypes()[0])
              .findFirst()
              .orElse(partial);
        }
      };

  private Partials() {}

  /**
   * Returns the model of the DAOs that take {@code partial} if they agree, else the one that it was
   * generated from, else {@code partial} itself.
   */
  public static Class<?> modelOf(
      Class<?> partial, Collection<? extends ModelDescriptor<?, ?>> daos) {
    List<Class<?>> models =
        daos.stream()
            .filter(dao -> dao.getPartialClass() == partial)
            .<Class<?>>map(ModelDescriptor::getModelClass)
            .distinct()
            .toList();
    return models.size() == 1 ? models.get(0) : GENERATED_FROM.get(partial);
  }

  /**
   * Returns the DAO of {@code partial} and its model or, where there is none, their description.
   */
  public static ModelDescriptor<?, ?> describe(
      Class<?> partial, Collection<? extends ModelDescriptor<?, ?>> daos) {
    Class<?> model = modelOf(partial, daos);
    for (ModelDescriptor<?, ?> dao : daos) {
      if (dao.getPartialClass() == partial && dao.getModelClass() == model) {
        return dao;
      }
    }
    return pair(model, partial);
  }

  /**
   * Returns true if {@code partial} was generated from {@code model}, and holds only values that
   * are stored properties of it, by name and class, and none that JSON hides.
   */
  public static boolean mirrors(Class<?> partial, Shape model) {
    return partial != model.rawClass()
        && GENERATED_FROM.get(partial) == model.rawClass()
        && model.properties().stream().noneMatch(Property::isHidden)
        && Arrays.stream(partial.getDeclaredFields())
            .filter(field -> !Modifier.isStatic(field.getModifiers()))
            .allMatch(
                field -> {
                  Property property = model.property(field.getName());
                  return property != null && property.valueClass() == field.getType();
                });
  }

  /** Returns the model that a partial was generated from, and any other class itself. */
  static Class<?> generatedFrom(Class<?> partial) {
    return GENERATED_FROM.get(partial);
  }

  /** Returns the model's property that one of a generated partial repeats, and any other itself. */
  public static Property original(Property property) {
    Class<?> model = GENERATED_FROM.get(property.owner());
    Shape shape = model == property.owner() ? null : Shape.find(model);
    return Objects.requireNonNullElse(
        shape == null ? null : shape.property(property.name()), property);
  }

  public static <M, P> ModelDescriptor<M, P> pair(Class<M> model, Class<P> partial) {
    return new Pair<>(model, partial);
  }

  private record Pair<M, P>(Class<M> model, Class<P> partial) implements ModelDescriptor<M, P> {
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
