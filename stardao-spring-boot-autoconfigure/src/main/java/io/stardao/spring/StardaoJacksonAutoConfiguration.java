package io.stardao.spring;

import io.stardao.jackson.StardaoModule;
import io.stardao.spring.internal.StardaoProperties;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.jackson.autoconfigure.JsonMapperBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import tools.jackson.databind.JacksonModule;

/** Adds {@link StardaoModule} to the application's mapper. */
@AutoConfiguration
@ConditionalOnClass(JsonMapperBuilderCustomizer.class)
@EnableConfigurationProperties(StardaoProperties.class)
public final class StardaoJacksonAutoConfiguration {
  @Bean
  @ConditionalOnMissingBean
  StardaoModule stardaoModule(StardaoProperties properties) {
    return new StardaoModule(properties.update().toSettings());
  }

  /** Later modules outrank earlier ones, and the application's own ObjectId serializer must win. */
  @Bean
  @Order(Ordered.LOWEST_PRECEDENCE)
  JsonMapperBuilderCustomizer stardaoModuleOrder() {
    return builder -> {
      List<JacksonModule> modules = new ArrayList<>();
      builder.withModules(modules::add);
      modules.sort(Comparator.comparing(module -> !(module instanceof StardaoModule)));
      builder.removeAllModules().addModules(modules);
    };
  }
}
