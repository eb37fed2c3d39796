package io.stardao.spring.openapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;

import io.stardao.annotation.Id;
import io.stardao.annotation.Updatable;
import io.stardao.dao.Dao;
import io.stardao.openapi.StardaoModelConverter;
import io.stardao.update.Update;
import io.swagger.v3.core.converter.ModelConverter;
import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.SpecVersion;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springdoc.core.configuration.SpringDocConfiguration;
import org.springdoc.core.customizers.GlobalOperationComponentsCustomizer;
import org.springdoc.core.customizers.GlobalOperationCustomizer;
import org.springdoc.core.properties.SpringDocConfigProperties;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.core.ResolvableType;
import org.springframework.web.method.HandlerMethod;
import tools.jackson.databind.json.JsonMapper;

class StardaoOpenApiAutoConfigurationTest {
  private static final String CUSTOMIZER = "stardaoOperationCustomizer";

  private final WebApplicationContextRunner ours =
      new WebApplicationContextRunner()
          .withConfiguration(AutoConfigurations.of(StardaoOpenApiAutoConfiguration.class));
  private final WebApplicationContextRunner runner =
      ours.withConfiguration(
          AutoConfigurations.of(
              WebMvcAutoConfiguration.class,
              SpringDocConfiguration.class,
              SpringDocConfigProperties.class));

  @Test
  void registersTheConverterForAsLongAsTheContextLives() {
    List<ModelConverter> converters = ModelConverters.getInstance(true).getConverters();

    runner.run(
        context -> {
          assertThat(context).hasBean(CUSTOMIZER);
          StardaoModelConverter own = context.getBean(StardaoModelConverter.class);
          assertThat(converters).contains(own);

          runner.run(
              later -> assertThat(converters).contains(later.getBean(StardaoModelConverter.class)));
          assertThat(converters)
              .filteredOn(StardaoModelConverter.class::isInstance)
              .containsExactly(own);

          context.close();
          assertThat(converters).doesNotContain(own);
        });
  }

  @Test
  void backsOffForTheApplicationsOwnBeans() {
    StardaoModelConverter converter =
        new StardaoModelConverter(JsonMapper.shared(), SpecVersion.V31, List.of());
    GlobalOperationCustomizer customizer = (operation, handler) -> operation;

    runner
        .withBean("mine", StardaoModelConverter.class, () -> converter)
        .withBean(CUSTOMIZER, GlobalOperationCustomizer.class, () -> customizer)
        .run(
            context -> {
              assertThat(context).getBean(StardaoModelConverter.class).isSameAs(converter);
              assertThat(context).getBean(CUSTOMIZER).isSameAs(customizer);
            });
  }

  @Test
  void isOffWhenSpringdocIs() {
    runner
        .withPropertyValues("springdoc.api-docs.enabled=false")
        .run(
            context ->
                assertThat(context)
                    .doesNotHaveBean(StardaoModelConverter.class)
                    .doesNotHaveBean(CUSTOMIZER));
  }

  @Test
  void describesNoProblemsWhenTheAdviceIsOff() {
    runner
        .withPropertyValues("spring.stardao.web.enabled=false")
        .run(
            context ->
                assertThat(context)
                    .hasSingleBean(StardaoModelConverter.class)
                    .doesNotHaveBean(CUSTOMIZER));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void showsIfMatchOnAnUpdateOnlyWhereItIsApplied(boolean etag) throws NoSuchMethodException {
    HandlerMethod patch =
        new HandlerMethod(
            new Object(),
            ShopApplication.Shops.class.getDeclaredMethod("patch", long.class, Update.class));

    runner
        .withPropertyValues("spring.stardao.web.etag=" + etag)
        .run(
            context -> {
              Operation operation =
                  context
                      .getBean(CUSTOMIZER, GlobalOperationComponentsCustomizer.class)
                      .customize(new Operation(), new Components(), patch);

              assertThat(operation.getResponses().containsKey("412")).isEqualTo(etag);
              assertThat(operation.getParameters() != null).isEqualTo(etag);
            });
  }

  @Test
  void isOffWithoutSpringdoc() {
    ours.withClassLoader(new FilteredClassLoader("org.springdoc", "io.swagger"))
        .run(context -> assertThat(context).doesNotHaveBean(StardaoOpenApiAutoConfiguration.class));
  }

  @Test
  void startsBesideAMockedDao() {
    runner
        .withBean(Dao.class, () -> mock(Dao.class))
        .run(context -> assertThat(context).hasSingleBean(StardaoModelConverter.class));
  }

  record Visitor(@Id String id, @Updatable String firstName) {}

  @Test
  void namesPropertiesAsAServiceOnJackson2Does() {
    var snakeCase =
        new com.fasterxml.jackson.databind.ObjectMapper()
            .setPropertyNamingStrategy(
                com.fasterxml.jackson.databind.PropertyNamingStrategies.SNAKE_CASE);
    runner
        .withPropertyValues("spring.http.converters.preferred-json-mapper=jackson2")
        .withBean(com.fasterxml.jackson.databind.ObjectMapper.class, () -> snakeCase)
        .run(
            context -> {
              ModelConverters converters = new ModelConverters(true);
              converters.addConverter(context.getBean(StardaoModelConverter.class));
              assertThat(
                      converters
                          .readAll(
                              ResolvableType.forClassWithGenerics(Update.class, Visitor.class)
                                  .getType())
                          .get("VisitorPatch")
                          .getProperties()
                          .keySet()
                          .toString())
                  .isEqualTo("[first_name]");
            });
  }
}
