package io.stardao.spring;

import static io.stardao.testing.Checks.errorsOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.dao.AuditorProvider;
import io.stardao.dao.DaoContext;
import io.stardao.dao.UuidEncoding;
import io.stardao.exception.ValidationError;
import io.stardao.model.ModelDescriptor;
import io.stardao.spring.Contexts.DynamoOrgs;
import io.stardao.spring.Contexts.MemoryOrgs;
import io.stardao.testing.Org;
import io.stardao.testing.PartialOrg;
import io.stardao.testing.TestDynamo;
import io.stardao.update.Update;
import io.stardao.validation.ModelValidator;
import jakarta.annotation.PostConstruct;
import java.lang.reflect.Modifier;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.autoproxy.BeanNameAutoProxyCreator;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

class DaoContextTest {
  private static final Instant NOON = Instant.parse("2026-01-01T12:00:00Z");

  private final ApplicationContextRunner runner = Contexts.core().withBean(MemoryOrgs.class);

  @Test
  void propertiesReachTheContext() {
    runner
        .withPropertyValues(
            "spring.stardao.paging.max-limit=5",
            "spring.stardao.tables.init-timeout=7s",
            "spring.stardao.mongodb.uuid-representation=java-legacy",
            "spring.stardao.dynamodb.consistent-reads=false")
        .run(
            context -> {
              assertThat(context.getBean(DaoContext.class))
                  .extracting(
                      DaoContext::getTableInitTimeout,
                      DaoContext::getUuidEncoding,
                      DaoContext::isConsistentReads)
                  .containsExactly(
                      Duration.ofSeconds(7), Optional.of(UuidEncoding.JAVA_LEGACY), false);
              assertThat(errorsOf(() -> context.getBean(MemoryOrgs.class).list(null, 6)))
                  .singleElement()
                  .asString()
                  .contains("5");
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "update.max-depth=0",
        "update.max-changes=0",
        "paging.max-limit=0",
        "web.max-body-size=0",
        "tables.init-timeout=0",
        "dynamodb.health-timeout=0"
      })
  void valueOutOfRangeStopsTheStartAndIsNamed(String setting) {
    runner
        .withPropertyValues("spring.stardao." + setting)
        .run(
            context ->
                assertThat(context)
                    .getFailure()
                    .rootCause()
                    .hasMessageContaining(setting.replaceAll(".*\\.|=.*", "")));
  }

  @Test
  void ownContextBeanIsHandedOverAsItIs() {
    runner
        .withBean(
            DaoContext.class,
            () -> DaoContext.builder().auditorProvider(() -> Optional.of("own")).build())
        .run(context -> assertThat(create(context).createdBy()).contains("own"));
  }

  @Test
  void customizerHasTheLastWord() {
    runner
        .withBean(Clock.class, Clock::systemUTC)
        .withBean(
            DaoContextCustomizer.class,
            () -> builder -> builder.clock(Clock.fixed(NOON, ZoneOffset.UTC)))
        .run(context -> assertThat(create(context).createdAt()).isEqualTo(NOON));
  }

  static class Seeding extends MemoryOrgs {
    @PostConstruct
    void seed() {
      create(Org.acme().id(1L).build());
    }
  }

  @Test
  void contextArrivesBeforePostConstructAndBehindAProxy() {
    Contexts.core()
        .withBean(Clock.class, () -> Clock.fixed(NOON, ZoneOffset.UTC))
        .withBean("orgs", Seeding.class)
        .withBean(
            BeanNameAutoProxyCreator.class,
            () -> {
              BeanNameAutoProxyCreator proxies = new BeanNameAutoProxyCreator();
              proxies.setBeanNames("orgs");
              proxies.setProxyTargetClass(true);
              return proxies;
            })
        .run(
            context -> {
              assertThat(AopUtils.isCglibProxy(context.getBean("orgs"))).isTrue();
              assertThat(context.getBean(Seeding.class).load(1L).createdAt()).isEqualTo(NOON);
            });
  }

  static class OrgsFactory implements FactoryBean<MemoryOrgs> {
    @Override
    public MemoryOrgs getObject() {
      return new MemoryOrgs();
    }

    @Override
    public Class<?> getObjectType() {
      return MemoryOrgs.class;
    }
  }

  @Test
  void daoFromAFactoryBeanGetsTheContext() {
    Contexts.core()
        .withBean(Clock.class, () -> Clock.fixed(NOON, ZoneOffset.UTC))
        .withBean(OrgsFactory.class)
        .run(context -> assertThat(create(context).createdAt()).isEqualTo(NOON));
  }

  static class BeansThatNeedTheDao {
    @Bean
    Clock clock(MemoryOrgs orgs) {
      return Clock.fixed(NOON, ZoneOffset.UTC);
    }

    @Bean
    AuditorProvider<String> auditor(MemoryOrgs orgs) {
      return () -> Optional.of("user of " + orgs.list(null, 9).getData().size());
    }

    @Bean
    ModelValidator validator(MemoryOrgs orgs) {
      return new ModelValidator() {
        @Override
        public <P> List<ValidationError> getUpdateValidationErrors(
            Update<P> update, ModelDescriptor<?, P> dao) {
          return List.of(new ValidationError("name", "is frozen"));
        }
      };
    }
  }

  @Test
  void clockAuditorAndValidatorMayDependOnADao() {
    runner
        .withUserConfiguration(BeansThatNeedTheDao.class)
        .run(
            context -> {
              Org org = create(context);
              assertThat(org)
                  .extracting(Org::createdAt, Org::createdBy)
                  .containsExactly(NOON, Optional.of("user of 0"));
              assertThat(
                      errorsOf(
                          () ->
                              context
                                  .getBean(MemoryOrgs.class)
                                  .update(org.id(), Org.patch("{name:'x'}"))))
                  .containsExactly("name is frozen");
            });
  }

  @Test
  void standInForTheValidatorPassesEveryMethodOn() {
    assertThat(ModelValidator.class.getDeclaredMethods())
        .filteredOn(method -> Modifier.isPublic(method.getModifiers()))
        .allSatisfy(
            method ->
                assertThat(
                        DeferredValidator.class
                            .getMethod(method.getName(), method.getParameterTypes())
                            .getDeclaringClass())
                    .isEqualTo(DeferredValidator.class));
  }

  @Test
  void bothStoresWorkInOneApplicationWithSpringCloudsTableNames() {
    Contexts.withDynamo(Contexts.mongo(), TestDynamo.standInPort())
        .withPropertyValues(
            "spring.cloud.aws.dynamodb.table-prefix=both_",
            "spring.cloud.aws.dynamodb.table-suffix=_aws",
            "spring.stardao.dynamodb.table-suffix=")
        .withBean(DynamoOrgs.class)
        .withBean(OrgDao.class)
        .run(
            context -> {
              Org org = context.getBean(OrgDao.class).create(Org.acme().build());
              assertThat(context.getBean(DynamoOrgs.class).create(PartialOrg.of(org)))
                  .isEqualTo(org);
              assertThat(
                      context
                          .getBean(DynamoDbClient.class)
                          .scan(scan -> scan.tableName("both_org"))
                          .count())
                  .isOne();
            });
  }

  private static Org create(ApplicationContext context) {
    return context.getBean(MemoryOrgs.class).create(Org.acme().build());
  }
}
