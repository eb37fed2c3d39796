package io.stardao.spring;

import static io.stardao.testing.Checks.errorsOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.jackson.StardaoModule;
import io.stardao.testing.PartialOrg;
import io.stardao.update.Update;
import io.stardao.validation.ModelValidator;
import org.bson.types.ObjectId;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.jackson.autoconfigure.JsonMapperBuilderCustomizer;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

class JacksonModuleTest {
  private static final ObjectId ID = new ObjectId("5f0000000000000000000002");
  private static final TypeReference<Update<PartialOrg>> UPDATE = new TypeReference<>() {};

  @Test
  void updatesAreReadAsThePropertiesSay() {
    Contexts.core()
        .withPropertyValues(
            "spring.stardao.update.empty-string=keep", "spring.stardao.update.max-changes=1")
        .run(
            context -> {
              JsonMapper mapper = context.getBean(JsonMapper.class);
              assertThat(mapper.readValue("{\"website\":\"\"}", UPDATE).getSetFields())
                  .containsExactly("website");
              assertThat(
                      errorsOf(
                          () -> mapper.readValue("{\"website\":\"a\",\"name\":\"b\"}", UPDATE)))
                  .singleElement()
                  .asString()
                  .contains("max-changes");
              assertThat(mapper.writeValueAsString(ID)).isEqualTo("\"" + ID + "\"");
            });
  }

  @Test
  void ownModuleReplacesOurs() {
    Contexts.core()
        .withPropertyValues("spring.stardao.update.empty-string=keep")
        .withBean(StardaoModule.class, StardaoModule::new)
        .run(
            context ->
                assertThat(
                        context
                            .getBean(JsonMapper.class)
                            .readValue("{\"website\":\"\"}", UPDATE)
                            .getRemoveFields())
                    .containsExactly("website"));
  }

  @Test
  void applicationsObjectIdSerializerWins() {
    ValueSerializer<ObjectId> own =
        new ValueSerializer<>() {
          @Override
          public void serialize(ObjectId id, JsonGenerator out, SerializationContext context) {
            out.writeString("own");
          }
        };
    Contexts.core()
        .withBean(
            JacksonModule.class, () -> new SimpleModule("own").addSerializer(ObjectId.class, own))
        .run(
            context ->
                assertThat(context.getBean(JsonMapper.class).writeValueAsString(ID))
                    .isEqualTo("\"own\""));
  }

  @Test
  void withoutBootsJacksonSupportThereIsAValidatorAndNoModule() {
    new ApplicationContextRunner()
        .withConfiguration(
            AutoConfigurations.of(
                StardaoAutoConfiguration.class, StardaoJacksonAutoConfiguration.class))
        .withClassLoader(new FilteredClassLoader(JsonMapperBuilderCustomizer.class))
        .run(
            context ->
                assertThat(context)
                    .doesNotHaveBean(StardaoModule.class)
                    .hasSingleBean(ModelValidator.class));
  }
}
