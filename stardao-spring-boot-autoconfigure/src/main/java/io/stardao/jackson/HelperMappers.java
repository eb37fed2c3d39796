package io.stardao.jackson;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.stardao.exception.InvalidModelException;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.introspect.Jackson2Builders;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.type.TypeFactory;

/** The mappers behind {@link JsonHelper}. One keeps every class it has seen, so none is kept. */
final class HelperMappers {
  /** Looked for once: the search for an absent class reads the whole class path. */
  private static final @Nullable Class<?> KOTLIN_MODULE = findKotlinModule();

  private HelperMappers() {}

  /** Returns a mapper that leaves a Jackson 2 {@code @JsonNaming} aside. */
  static JsonMapper plain() {
    return mapper(new Jackson2Builders());
  }

  /** Returns a mapper that follows the {@code @JsonNaming} of either Jackson. */
  static JsonMapper withJackson2Names() {
    return mapper(
        new Jackson2Builders() {
          @Override
          public @Nullable Object findNamingStrategy(MapperConfig<?> config, AnnotatedClass type) {
            return namingOfEither(config, type);
          }
        });
  }

  /** Without its Kotlin module, Jackson would pass over a class's default values. */
  static void requireKotlinModuleFor(Class<?> type) {
    Shape shape = Shape.find(type);
    if (shape != null && shape.needsKotlinModule() && KOTLIN_MODULE == null) {
      throw new InvalidModelException(
          type,
          "it has Kotlin's default values or value classes, which Jackson cannot read by itself",
          "Add the dependency tools.jackson.module:jackson-module-kotlin");
    }
  }

  private static JsonMapper mapper(Jackson2Builders annotations) {
    return JsonMapper.builder()
        .typeFactory(TypeFactory.createDefaultInstance())
        .annotationIntrospector(annotations)
        .addModule(new StardaoModule())
        .addModules(kotlinModule())
        .enable(
            JsonReadFeature.ALLOW_UNQUOTED_PROPERTY_NAMES,
            JsonReadFeature.ALLOW_SINGLE_QUOTES,
            JsonReadFeature.ALLOW_JAVA_COMMENTS,
            JsonReadFeature.ALLOW_TRAILING_COMMA)
        .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
        .disable(
            DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES,
            DeserializationFeature.ACCEPT_FLOAT_AS_INT)
        .disable(DateTimeFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
        .changeDefaultPropertyInclusion(
            all -> all.withValueInclusion(JsonInclude.Include.NON_ABSENT))
        .build();
  }

  private static List<JacksonModule> kotlinModule() {
    try {
      return KOTLIN_MODULE == null
          ? List.of()
          : List.of((JacksonModule) KOTLIN_MODULE.getConstructor().newInstance());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Jackson's Kotlin module cannot be created", e);
    }
  }

  private static @Nullable Class<?> findKotlinModule() {
    try {
      return Class.forName(
          "tools.jackson.module.kotlin.KotlinModule", false, HelperMappers.class.getClassLoader());
    } catch (ClassNotFoundException absent) {
      return null;
    }
  }
}
