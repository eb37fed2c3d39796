package io.stardao.spring.aot;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.util.ClassUtils;

/** The library's own classes that Jackson or Hibernate Validator reach by reflection. */
final class StardaoRuntimeHints implements RuntimeHintsRegistrar {
  static final List<String> REFLECTED =
      List.of(
          "io.stardao.dao.Results",
          "io.stardao.exception.ValidationError",
          "io.stardao.http.internal.CreateAttempt",
          "io.stardao.model.internal.introspect.JacksonContexts",
          "io.stardao.spring.web.internal.error.Problem",
          "io.stardao.update.Create",
          "io.stardao.update.Update",
          "io.stardao.update.UpdateDeserializer",
          "io.stardao.update.BodySerializer",
          "io.stardao.update.CreateDeserializer",
          "io.stardao.update.ExpectedVersion",
          "io.stardao.validation.internal.Validators");

  /** Looked up by name, to see whether their library is there. */
  static final List<String> PROBED =
      List.of(
          "com.fasterxml.jackson.databind.ObjectMapper",
          "com.fasterxml.jackson.databind.annotation.JsonDeserialize",
          "com.fasterxml.jackson.databind.annotation.JsonNaming",
          "com.fasterxml.jackson.databind.annotation.JsonPOJOBuilder",
          "com.fasterxml.jackson.databind.annotation.JsonSerialize",
          "de.bwaldvogel.mongo.backend.h2.H2Backend",
          "de.bwaldvogel.mongo.backend.memory.MemoryBackend",
          "kotlin.Metadata",
          "kotlin.reflect.full.KClasses",
          "org.bson.types.ObjectId",
          "org.springframework.data.domain.AuditorAware",
          "org.springframework.security.core.Authentication");

  @Override
  public void registerHints(RuntimeHints hints, @Nullable ClassLoader loader) {
    for (String name : REFLECTED) {
      if (ClassUtils.isPresent(name, loader)) {
        for (Class<?> type : ClassUtils.resolveClassName(name, loader).getNestMembers()) {
          hints
              .reflection()
              .registerType(
                  type,
                  MemberCategory.INVOKE_DECLARED_CONSTRUCTORS,
                  MemberCategory.INVOKE_DECLARED_METHODS);
        }
      }
    }
    PROBED.forEach(name -> hints.reflection().registerTypeIfPresent(loader, name));
  }
}
