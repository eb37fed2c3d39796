package io.stardao.model.internal.introspect;

import static java.util.Objects.requireNonNull;

import io.stardao.exception.InvalidModelException;
import io.stardao.model.internal.Customization;
import io.stardao.model.internal.Delegate;
import io.stardao.model.internal.ModelProblem;
import io.stardao.model.internal.Shape;
import org.jspecify.annotations.Nullable;

/**
 * What a class turned out to be.
 *
 * @param shape its shape, or null if it is no set of properties
 * @param delegate the one value that stands for it in JSON, or null
 * @param customization what its annotations ask of Jackson
 * @param problem why it has no shape
 */
public record Introspection(
    @Nullable Shape shape,
    @Nullable Delegate delegate,
    Customization customization,
    @Nullable ModelProblem problem) {
  public Shape require(Class<?> type) {
    if (shape == null) {
      throw new InvalidModelException(
          type, "it " + requireNonNull(problem).description(), problem.remedy());
    }
    return shape;
  }
}
