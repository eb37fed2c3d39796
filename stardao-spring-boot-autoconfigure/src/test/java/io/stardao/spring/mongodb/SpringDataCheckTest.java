package io.stardao.spring.mongodb;

import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.annotation.Id;
import io.stardao.annotation.StoredLike;
import io.stardao.dao.Dao;
import io.stardao.memory.InMemoryDao;
import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.spring.Contexts;
import io.stardao.spring.internal.StartupCheck;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.bson.types.ObjectId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.convert.converter.Converter;
import org.springframework.data.convert.WritingConverter;
import org.springframework.data.mongodb.core.MongoTemplate;
import org.springframework.data.mongodb.core.convert.MappingMongoConverter;
import org.springframework.data.mongodb.core.convert.MongoCustomConversions;
import org.springframework.data.mongodb.core.mapping.Field;
import org.springframework.data.mongodb.core.mapping.FieldType;
import org.springframework.data.mongodb.core.mapping.event.BeforeConvertCallback;
import org.springframework.data.mongodb.core.query.Criteria;
import org.springframework.data.mongodb.core.query.Query;

/** The application's own Spring Data configuration, held against a shared model. */
class SpringDataCheckTest {
  enum Level {
    LOW,
    HIGH
  }

  record Part(Level level) {}

  @StoredLike(StoredLike.Mapper.SPRING_DATA)
  record Everything(
      @Id String id,
      String itemName,
      int count,
      float ratio,
      char grade,
      boolean done,
      BigDecimal price,
      Instant at,
      LocalDate day,
      LocalTime time,
      Duration took,
      UUID token,
      ObjectId ref,
      List<Part> parts,
      Map<String, Long> counts,
      Object any) {}

  @StoredLike(StoredLike.Mapper.SPRING_DATA)
  record Mended(@Id String id, @Field(targetType = FieldType.STRING) BigDecimal price) {}

  @WritingConverter
  static class LevelAsNumber implements Converter<Level, Integer> {
    @Override
    public Integer convert(Level level) {
      return level == Level.LOW ? 10 : 20;
    }
  }

  private static <M> ApplicationContextRunner sharing(Class<M> model) {
    return Contexts.mongo()
        .withPropertyValues("spring.data.mongodb.representation.big-decimal=decimal128")
        .withBean(Dao.class, () -> new InMemoryDao<M, M, String, String>(model, model));
  }

  @Test
  void bootsDefaultsAreNotReported() {
    assertThat(Contexts.risks(sharing(Everything.class))).isEmpty();
  }

  @Test
  void aConverterForANestedEnumIsReported() {
    assertThat(
            Contexts.risks(
                sharing(Everything.class)
                    .withBean(
                        MongoCustomConversions.class,
                        () -> new MongoCustomConversions(List.of(new LevelAsNumber())))))
        .singleElement()
        .asString()
        .contains(
            "Part.level",
            "as the number 10, but by the DAO as the text 'LOW'",
            "a model of its own");
  }

  @Test
  void decimalsAsTextAreReportedWithARemedyThatGivesTheApplicationsForm() {
    String asText = "spring.data.mongodb.representation.big-decimal=string";

    assertThat(Contexts.risks(sharing(Everything.class).withPropertyValues(asText)))
        .singleElement()
        .asString()
        .contains("Everything.price", "@Field(targetType = FieldType.STRING)");
    assertThat(Contexts.risks(sharing(Mended.class).withPropertyValues(asText))).isEmpty();
    Contexts.mongo()
        .withPropertyValues(asText)
        .run(
            context -> {
              MongoTemplate template = context.getBean(MongoTemplate.class);
              new AbstractMongoDao<Mended, Mended, String, String>(
                  Mended.class, Mended.class, template.getCollection("m")) {}.create(
                  new Mended("a", new BigDecimal("1.5")));
              assertThat(
                      template.count(
                          Query.query(Criteria.where("price").is(new BigDecimal("1.5"))), "m"))
                  .isOne();
            });
  }

  @Test
  void replacedDotsAndANamingStrategyAreReported() {
    sharing(Everything.class)
        .withPropertyValues(
            "spring.data.mongodb.field-naming-strategy=org.springframework.data.mapping.model.SnakeCaseFieldNamingStrategy")
        .run(
            context -> {
              context.getBean(MappingMongoConverter.class).setMapKeyDotReplacement("_");

              assertThat(
                      context
                          .getBean("stardaoConverterCheck", StartupCheck.class)
                          .risks()
                          .map(Object::toString)
                          .distinct())
                  .satisfiesExactly(
                      risk ->
                          assertThat(risk).contains("Everything.itemName", "@Field(\"item_name\")"),
                      risk ->
                          assertThat(risk).contains("Everything.counts", "the dots in its keys"));
            });
  }

  @Configuration(proxyBeanMethods = false)
  static class Callbacks {
    @Bean
    BeforeConvertCallback<Mended> encrypting() {
      return (row, collection) -> row;
    }

    @Bean
    BeforeConvertCallback<Part> unrelated() {
      return (row, collection) -> row;
    }
  }

  @Test
  @ExtendWith(OutputCaptureExtension.class)
  void aCallbackThatTheDaoPassesByIsAWarning(CapturedOutput output) {
    assertThat(Contexts.risks(sharing(Mended.class).withUserConfiguration(Callbacks.class)))
        .isEmpty();

    assertThat(output)
        .containsOnlyOnce("but not when its DAO does")
        .contains("The bean 'encrypting'");
  }
}
