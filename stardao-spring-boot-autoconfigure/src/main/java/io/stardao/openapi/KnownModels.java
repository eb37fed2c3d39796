package io.stardao.openapi;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.stardao.annotation.AutoPartial;
import io.stardao.model.ModelDescriptor;
import io.stardao.model.internal.ListElements;
import io.stardao.model.internal.Partials;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The classes whose schemas are ours to describe. Every other is left to swagger-core. */
final class KnownModels {
  private final List<ModelDescriptor<?, ?>> daos;
  private final Set<Class<?>> stored = new HashSet<>();

  KnownModels(Collection<? extends ModelDescriptor<?, ?>> daos) {
    this.daos = List.copyOf(daos);
    for (ModelDescriptor<?, ?> dao : daos) {
      collect(ValueType.of(Shape.of(dao.getModelClass())));
      collect(ValueType.of(Shape.of(dao.getPartialClass())));
    }
  }

  /** A nested class has one schema in the document, so it is ours wherever it appears. */
  private void collect(ValueType type) {
    if (type.kind() == ValueType.Kind.MAP || type.kind() == ValueType.Kind.SEQUENCE) {
      collect(type.content());
    } else if (type.kind() == ValueType.Kind.DELEGATE && type.delegate().property() == null) {
      collect(type.delegate().type());
    } else if (type.kind() == ValueType.Kind.MODEL
        && !type.traits().customSerialized()
        && stored.add(type.rawClass())) {
      type.shape().properties().forEach(property -> collect(property.type()));
    }
  }

  Class<?> modelOf(Class<?> partial) {
    return Partials.modelOf(partial, daos);
  }

  /** Returns true if a body of {@code partial} is for one element of a row's list. */
  boolean isOfElement(Class<?> partial) {
    return !ListElements.holdersOf(partial, daos).isEmpty();
  }

  boolean isPartial(Class<?> type) {
    return modelOf(type) != type || daos.stream().anyMatch(dao -> dao.getPartialClass() == type);
  }

  /** Returns the shape of a class whose response schema is ours, or null. */
  @Nullable Shape find(Class<?> type) {
    boolean known =
        stored.contains(type) || type.isAnnotationPresent(AutoPartial.class) || isPartial(type);
    // A generic class has a schema for each type argument, which only the model that holds it
    // knows.
    Shape shape = known && type.getTypeParameters().length == 0 ? Shape.find(type) : null;
    return shape == null || unwraps(shape) ? null : shape;
  }

  /** Returns true if the mapper flattens a property into the class, which swagger-core shows. */
  static boolean unwraps(Shape shape) {
    return shape.properties().stream().anyMatch(property -> property.has(JsonUnwrapped.class));
  }
}
