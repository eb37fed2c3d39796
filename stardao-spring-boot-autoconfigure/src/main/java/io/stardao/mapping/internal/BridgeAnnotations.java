package io.stardao.mapping.internal;

import io.stardao.annotation.StorageName;
import io.stardao.model.internal.Construction;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.StorageAnnotations;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedMethod;

/**
 * Makes the storage mapper honour {@code @StorageName}, as a wrapper name that replaces the
 * property's.
 */
final class BridgeAnnotations extends StorageAnnotations {
  @Override
  public @Nullable PropertyName findWrapperName(MapperConfig<?> config, Annotated annotated) {
    StorageName own = annotated.getAnnotation(StorageName.class);
    if (own != null) {
      return PropertyName.construct(own.value());
    }
    Property property =
        annotated instanceof AnnotatedMethod method && method.getParameterCount() == 1
            ? builtBy(method)
            : null;
    return property == null ? null : PropertyName.construct(property.storageName());
  }

  /**
   * A builder's methods do not repeat the annotations of the getters, so look at what it builds.
   */
  private static @Nullable Property builtBy(AnnotatedMethod setter) {
    for (Method build : setter.getDeclaringClass().getMethods()) {
      Shape shape =
          build.getName().equals("build") && build.getParameterCount() == 0
              ? Shape.find(build.getReturnType())
              : null;
      if (shape != null) {
        for (Construction.Setter candidate : shape.construction().setters()) {
          if (candidate.member().getName().equals(setter.getName())) {
            return shape.properties().get(candidate.index());
          }
        }
      }
    }
    return null;
  }
}
