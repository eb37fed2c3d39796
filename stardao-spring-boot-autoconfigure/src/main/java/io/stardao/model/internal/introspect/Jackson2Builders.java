package io.stardao.model.internal.introspect;

import io.stardao.exception.InvalidModelException;
import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonPOJOBuilder;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.JacksonAnnotationIntrospector;

/** Jackson's annotations, and those with which a class tells Jackson 2 what to build and how. */
public class Jackson2Builders extends JacksonAnnotationIntrospector {
  @Override
  public JavaType refineDeserializationType(
      MapperConfig<?> config, Annotated annotated, JavaType type) {
    JavaType refined = super.refineDeserializationType(config, annotated, type);
    return refined.isAbstract()
            && annotated instanceof AnnotatedClass declared
            && Jackson2Annotations.explicit(declared, "JsonDeserialize", "as")
                instanceof Class<?> as
            && refined.getRawClass().isAssignableFrom(as)
        ? config.getTypeFactory().constructSpecializedType(refined, as)
        : refined;
  }

  @Override
  public @Nullable AnnotatedMethod resolveSetterConflict(
      MapperConfig<?> config, AnnotatedMethod first, AnnotatedMethod second) {
    // AutoValue builders often take an optional property in both forms.
    if (first.getRawParameterType(0) == Optional.class) {
      return first;
    }
    return second.getRawParameterType(0) == Optional.class
        ? second
        : super.resolveSetterConflict(config, first, second);
  }

  @Override
  public @Nullable Class<?> findPOJOBuilder(MapperConfig<?> config, AnnotatedClass type) {
    Class<?> builder = super.findPOJOBuilder(config, type);
    return builder != null
        ? builder
        : (Class<?>) Jackson2Annotations.explicit(type, "JsonDeserialize", "builder");
  }

  @Override
  public JsonPOJOBuilder.@Nullable Value findPOJOBuilderConfig(
      MapperConfig<?> config, AnnotatedClass type) {
    JsonPOJOBuilder.Value own = super.findPOJOBuilderConfig(config, type);
    Annotation older =
        own != null ? null : Jackson2Annotations.find(type, type.getRawType(), "JsonPOJOBuilder");
    if (older == null) {
      return own;
    }
    return new JsonPOJOBuilder.Value(
        Objects.toString(
            Jackson2Annotations.explicit(older, "buildMethodName"),
            JsonPOJOBuilder.DEFAULT_BUILD_METHOD),
        Objects.toString(
            Jackson2Annotations.explicit(older, "withPrefix"),
            JsonPOJOBuilder.DEFAULT_WITH_PREFIX));
  }

  /** Returns the naming strategy that a class gives Jackson 3, or else Jackson 2; or null. */
  protected final @Nullable Object namingOfEither(MapperConfig<?> config, AnnotatedClass type) {
    Object own = super.findNamingStrategy(config, type);
    if (own != null
        || !(Jackson2Annotations.explicit(type, "JsonNaming", "value") instanceof Class<?> older)) {
      return own;
    }
    return Arrays.stream(PropertyNamingStrategies.class.getClasses())
        .filter(strategy -> strategy.getSimpleName().equals(older.getSimpleName()))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidModelException(
                    type.getRawType(),
                    "its naming strategy " + older.getName() + " is written for Jackson 2",
                    "Add a Jackson 3 @JsonNaming beside it"));
  }
}
