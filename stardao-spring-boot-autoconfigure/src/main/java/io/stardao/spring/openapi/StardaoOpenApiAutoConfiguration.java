package io.stardao.spring.openapi;

import io.stardao.model.ModelDescriptor;
import io.stardao.model.internal.JsonNames;
import io.stardao.openapi.StardaoModelConverter;
import io.stardao.spring.internal.StardaoProperties;
import io.stardao.update.ExpectedVersion;
import io.swagger.v3.core.converter.ModelConverter;
import java.util.List;
import java.util.stream.Stream;
import org.springdoc.core.configuration.SpringDocConfiguration;
import org.springdoc.core.customizers.GlobalOperationComponentsCustomizer;
import org.springdoc.core.properties.SpringDocConfigProperties;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import tools.jackson.databind.json.JsonMapper;

/** Describes Stardao's bodies and error answers in springdoc's document, when springdoc is on. */
@AutoConfiguration(
    afterName = {
      "org.springdoc.core.configuration.SpringDocConfiguration",
      "org.springdoc.webmvc.core.configuration.SpringDocWebMvcConfiguration"
    })
@ConditionalOnClass({SpringDocConfiguration.class, ModelConverter.class})
@ConditionalOnBean(SpringDocConfiguration.class)
@EnableConfigurationProperties(StardaoProperties.class)
public final class StardaoOpenApiAutoConfiguration {
  StardaoOpenApiAutoConfiguration() {
    // Springdoc would show it as a query parameter.
    SpringDocUtils.getConfig().addRequestWrapperToIgnore(ExpectedVersion.class);
  }

  @Bean
  @ConditionalOnMissingBean
  StardaoModelConverter stardaoModelConverter(
      ApplicationContext context,
      SpringDocConfigProperties springdoc,
      ObjectProvider<ModelDescriptor<?, ?>> daos) {
    return new StardaoModelConverter(mapperOf(context), springdoc.getSpecVersion(), real(daos));
  }

  @Bean
  @ConditionalOnMissingBean(name = "stardaoOperationCustomizer")
  @ConditionalOnBooleanProperty(name = "spring.stardao.web.enabled", matchIfMissing = true)
  GlobalOperationComponentsCustomizer stardaoOperationCustomizer(
      SpringDocConfigProperties springdoc,
      ObjectProvider<ModelDescriptor<?, ?>> daos,
      StardaoProperties properties,
      ApplicationContext context) {
    return new StardaoOperationCustomizer(
        springdoc.getSpecVersion(),
        real(daos),
        JsonNames.of(mapperOf(context).deserializationConfig()),
        properties.web(),
        // WebFlux has none, whatever the property says.
        context.containsBean("stardaoETagAdvice"));
  }

  @Bean
  DisposableBean stardaoModelConverterRemoval(StardaoModelConverter converter) {
    return new ConverterLease(converter);
  }

  /** A DAO that a test has mocked knows no model. */
  private static List<ModelDescriptor<?, ?>> real(ObjectProvider<ModelDescriptor<?, ?>> daos) {
    return daos.stream().filter(dao -> dao.getModelClass() != null).toList();
  }

  /** Returns a mapper that names properties as the one that reads the service's bodies does. */
  private static JsonMapper mapperOf(ApplicationContext context) {
    JsonMapper own = context.getBeanProvider(JsonMapper.class).getIfUnique(JsonMapper::shared);
    boolean jackson2 =
        Stream.of("converters", "codecs")
            .map(
                kind ->
                    context
                        .getEnvironment()
                        .getProperty("spring.http." + kind + ".preferred-json-mapper"))
            .anyMatch("jackson2"::equalsIgnoreCase);
    return jackson2 ? Jackson2Naming.appliedTo(own, context) : own;
  }
}
