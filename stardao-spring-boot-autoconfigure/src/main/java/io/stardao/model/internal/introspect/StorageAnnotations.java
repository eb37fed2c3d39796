package io.stardao.model.internal.introspect;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonFilter;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonRootName;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonView;
import io.stardao.model.internal.Language;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.annotation.JsonAppend;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.PotentialCreator;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.type.TypeFactory;

/**
 * Jackson's annotations as storage sees them: those that only shape the JSON are hidden, and the
 * builders and naming strategies of a model written for Jackson 2 are understood.
 */
public class StorageAnnotations extends Jackson2Builders {
  private static final Set<Class<? extends Annotation>> JSON_ONLY =
      Set.of(
          JsonView.class,
          JsonFormat.class,
          JsonInclude.class,
          JsonFilter.class,
          JsonUnwrapped.class,
          JsonRawValue.class,
          JsonAppend.class,
          JsonRootName.class,
          JsonAlias.class,
          JsonPropertyOrder.class);

  /** Returns a builder of mappers that share no cache, and so keep no class alive. */
  public static JsonMapper.Builder mapperBuilder(StorageAnnotations annotations) {
    return JsonMapper.builder()
        .typeFactory(TypeFactory.createDefaultInstance())
        .annotationIntrospector(annotations)
        .addModules(Language.get().storageModules())
        .disable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY)
        // The constructor of a Lombok @Value @Builder class is package-private.
        .changeDefaultVisibility(
            checker -> checker.withCreatorVisibility(JsonAutoDetect.Visibility.NON_PRIVATE));
  }

  @Override
  protected <A extends Annotation> @Nullable A _findAnnotation(Annotated annotated, Class<A> type) {
    return JSON_ONLY.contains(type) ? null : super._findAnnotation(annotated, type);
  }

  @Override
  public @Nullable String findImplicitPropertyName(MapperConfig<?> config, AnnotatedMember member) {
    String own = super.findImplicitPropertyName(config, member);
    own = own != null ? own : Language.get().parameterName(member);
    String name = own != null ? own : member.getName();
    String joined = Language.get().implicitName(member, name);
    joined = joined != null ? joined : ImplicitNames.of(member, name);
    return joined != null ? joined : own;
  }

  @Override
  public @Nullable PotentialCreator findPreferredCreator(
      MapperConfig<?> config,
      AnnotatedClass type,
      List<PotentialCreator> constructors,
      List<PotentialCreator> factories,
      Optional<PotentialCreator> withoutParameters) {
    return Language.get().primaryAmong(type.getRawType(), constructors);
  }

  @Override
  public JsonProperty.@Nullable Access findPropertyAccess(
      MapperConfig<?> config, Annotated annotated) {
    return null;
  }

  @Override
  public JsonIgnoreProperties.Value findPropertyIgnoralByName(
      MapperConfig<?> config, Annotated annotated) {
    JsonIgnoreProperties.Value ignored = super.findPropertyIgnoralByName(config, annotated);
    // With either flag it is another way to say READ_ONLY or WRITE_ONLY.
    return ignored.getAllowGetters() || ignored.getAllowSetters()
        ? JsonIgnoreProperties.Value.empty()
        : ignored;
  }

  @Override
  public @Nullable Object findNamingStrategy(MapperConfig<?> config, AnnotatedClass type) {
    return namingOfEither(config, type);
  }
}
