package io.stardao.spring.openapi;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.NamingBase;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import io.stardao.model.internal.Partials;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.annotation.AnnotatedElementUtils;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.PropertyNamingStrategy;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.NopAnnotationIntrospector;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** Schemas are made with Jackson 3. This gives it the names of a service that uses Jackson 2. */
final class Jackson2Naming {
  private Jackson2Naming() {}

  static JsonMapper appliedTo(JsonMapper mapper, BeanFactory beans) {
    var actual =
        beans.getBeanProvider(com.fasterxml.jackson.databind.ObjectMapper.class).getIfUnique();
    if (actual == null) {
      return mapper;
    }
    return mapper
        .rebuild()
        .propertyNamingStrategy(translating(actual.getPropertyNamingStrategy()))
        .addModule(
            new SimpleModule("stardao-jackson2-names") {
              @Override
              public void setupModule(SetupContext context) {
                context.insertAnnotationIntrospector(new ByAnnotation());
              }
            })
        .build();
  }

  private static @Nullable PropertyNamingStrategy translating(@Nullable Object strategy) {
    if (!(strategy instanceof NamingBase names)) {
      return null;
    }
    return new PropertyNamingStrategies.NamingBase() {
      @Override
      protected String translate(String name) {
        return names.translate(name);
      }
    };
  }

  private static final class ByAnnotation extends NopAnnotationIntrospector {
    @Override
    public @Nullable Object findNamingStrategy(MapperConfig<?> config, AnnotatedClass type) {
      JsonNaming naming =
          AnnotatedElementUtils.findMergedAnnotation(
              Partials.modelOf(type.getRawType(), List.of()), JsonNaming.class);
      return naming == null ? null : translating(BeanUtils.instantiateClass(naming.value()));
    }
  }
}
