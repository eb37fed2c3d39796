package io.stardao.storedlike.internal;

import io.stardao.model.internal.introspect.StorageAnnotations;
import java.lang.reflect.Executable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.PotentialCreator;

/** Makes Jackson find the constructor that Spring Data is told to use. */
final class PeerCreators extends StorageAnnotations {
  @Override
  public @Nullable PotentialCreator findPreferredCreator(
      MapperConfig<?> config,
      AnnotatedClass type,
      List<PotentialCreator> constructors,
      List<PotentialCreator> factories,
      Optional<PotentialCreator> withoutParameters) {
    return Stream.concat(constructors.stream(), factories.stream())
        .filter(each -> BeanConstruction.isMarked((Executable) each.creator().getMember()))
        .findFirst()
        .orElseGet(
            () ->
                super.findPreferredCreator(
                    config, type, constructors, factories, withoutParameters));
  }
}
