package io.stardao.model.internal.introspect;

import static java.util.Objects.requireNonNull;

import io.stardao.exception.InvalidModelException;
import io.stardao.model.internal.Customization;
import io.stardao.model.internal.Delegate;
import io.stardao.model.internal.Obstacle;
import io.stardao.model.internal.Shape;
import org.jspecify.annotations.Nullable;

/**
 * What a class turned out to be.
 *
 * @param shape its shape, or null if it is no set of properties
 * @param delegate the one value that stands for it in JSON, or null
 * @param customization what its annotations ask of Jackson
 * @param obstacle why it has no shape
 */
public record Introspection(
    @Nullable Shape shape,
    @Nullable Delegate delegate,
    Customization customization,
    @Nullable Obstacle obstacle) {
  public Shape require(Class<?> type) {
    if (shape == null) {
      throw new InvalidModelException(
          type, "it " + requireNonNull(obstacle).problem(), obstacle.remedy());
    }
    return shape;
  }
}
