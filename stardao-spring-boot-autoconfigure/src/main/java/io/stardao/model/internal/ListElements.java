package io.stardao.model.internal;

import io.stardao.model.ModelDescriptor;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Finds the lists and sets of objects whose elements an update can edit one by one. */
public final class ListElements {
  private ListElements() {}

  /** Returns the shape of the elements, if {@code type} is a list or a set of models. */
  public static Optional<Shape> shapeIn(ValueType type) {
    return type.kind() == ValueType.Kind.SEQUENCE && type.content().kind() == ValueType.Kind.MODEL
        ? Optional.of(type.content().shape())
        : Optional.empty();
  }

  /**
   * Returns the models of the DAOs that have a top-level list of what {@code partial} stands for.
   * There are none if it stands for a DAO's own rows.
   */
  public static List<Shape> holdersOf(
      Class<?> partial, Collection<? extends ModelDescriptor<?, ?>> daos) {
    Class<?> element = Partials.modelOf(partial, daos);
    if (daos.stream().anyMatch(dao -> dao.getModelClass() == element)) {
      return List.of();
    }
    return daos.stream()
        .map(dao -> Shape.of(dao.getModelClass()))
        .filter(
            model ->
                model.properties().stream()
                    .flatMap(property -> shapeIn(property.type()).stream())
                    .anyMatch(shape -> shape.rawClass() == element))
        .toList();
  }
}
