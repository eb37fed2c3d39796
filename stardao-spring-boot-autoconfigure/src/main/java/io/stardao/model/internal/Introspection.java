package io.stardao.model.internal;

import io.stardao.exception.InvalidModelException;
import org.jspecify.annotations.Nullable;

/**
 * What a class turned out to be.
 *
 * @param shape its shape, or null if it is no plain set of properties
 * @param customization what its annotations ask of Jackson
 * @param problem why it has no shape
 * @param remedy what would give it one
 */
record Introspection(
    @Nullable Shape shape, Customization customization, String problem, String remedy) {
  Shape require(Class<?> type) {
    if (shape == null) {
      throw new InvalidModelException(type, "it " + problem, remedy);
    }
    return shape;
  }
}
