package io.stardao.spring;

import static java.util.Objects.requireNonNullElse;

import io.stardao.dao.DaoContext;
import io.stardao.dao.DaoObserver;
import io.stardao.model.internal.Lazy;
import io.stardao.spring.internal.DaoBeans;
import io.stardao.spring.internal.StardaoProperties;
import io.stardao.spring.internal.StartupCheck;
import io.stardao.spring.internal.StartupWarning;
import io.stardao.tenant.TenantProvider;
import io.stardao.validation.ModelValidator;
import jakarta.validation.Validator;
import java.time.Clock;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.json.JsonMapper;

/**
 * Hands every DAO bean its {@link DaoContext}, and at start reports risks and sets up the tables.
 */
@AutoConfiguration
@EnableConfigurationProperties(StardaoProperties.class)
public final class StardaoAutoConfiguration {
  private static final String AWS = "spring.cloud.aws.dynamodb.";

  @Bean
  static ModelPreloader stardaoModelPreloader() {
    return new ModelPreloader();
  }

  @Bean
  static DaoContextPostProcessor stardaoContextPostProcessor() {
    return new DaoContextPostProcessor();
  }

  @Bean
  static DaoBeans stardaoDaoBeans() {
    return new DaoBeans();
  }

  @Bean
  @ConditionalOnMissingBean
  ModelValidator stardaoModelValidator(
      ObjectProvider<Validator> validator, ObjectProvider<JsonMapper> mapper) {
    return new ModelValidator(validator.getIfUnique(), mapper.getIfUnique(JsonMapper::shared));
  }

  /** The application's beans are looked up at first use, since any of them may depend on a DAO. */
  @Bean
  @ConditionalOnMissingBean
  DaoContext stardaoContext(
      StardaoProperties properties,
      Environment environment,
      ConfigurableListableBeanFactory beans,
      ObjectProvider<DaoContextCustomizer> customizers) {
    StardaoProperties.Dynamo dynamo = properties.dynamodb();
    Supplier<TenantProvider> tenants =
        new Lazy<>(
            () ->
                beans.getBeanProvider(TenantProvider.class).getIfAvailable(() -> Optional::empty));
    DaoContext.Builder builder =
        DaoContext.builder()
            .clock(
                new DeferredClock(
                    new Lazy<>(
                        () -> beans.getBeanProvider(Clock.class).getIfUnique(Clock::systemUTC))))
            .validator(new DeferredValidator(new Lazy<>(() -> beans.getBean(ModelValidator.class))))
            .auditorProvider(new Auditors(beans))
            .tenantProvider(() -> tenants.get().getCurrentTenant())
            .observer(observer(beans))
            .maxPageLimit(properties.paging().maxLimit())
            .cursorSecret(properties.paging().cursorSecret())
            .tableInitTimeout(properties.tables().initTimeout())
            .uuidEncoding(properties.mongodb().uuidRepresentation())
            .tablePrefix(
                requireNonNullElse(
                    dynamo.tablePrefix(), environment.getProperty(AWS + "table-prefix", "")))
            .tableSuffix(
                requireNonNullElse(
                    dynamo.tableSuffix(), environment.getProperty(AWS + "table-suffix", "")))
            .consistentReads(dynamo.consistentReads());
    ListenerBeans.addTo(builder, beans);
    customizers.orderedStream().forEach(customizer -> customizer.customize(builder));
    return builder.build();
  }

  /** Declared first, so that a start that is going to fail creates no wrong index. */
  @Bean
  StartupReport stardaoStartupReport(
      ObjectProvider<StartupCheck> checks, StardaoProperties properties) {
    return new StartupReport(checks, properties.checks());
  }

  @Bean
  StartupCheck stardaoForeignAnnotationCheck(DaoBeans daos) {
    return new ForeignAnnotationCheck(daos);
  }

  @Bean
  StartupCheck stardaoAdviceAnnotationCheck(DaoBeans daos) {
    return new AdviceAnnotationCheck(daos::classes);
  }

  @Bean
  StartupWarning stardaoModelWarnings(DaoBeans daos, ConfigurableListableBeanFactory beans) {
    return new ModelWarnings(
        daos,
        Stream.of("tools.jackson", "com.fasterxml.jackson")
            .anyMatch(
                root ->
                    ClassUtils.isPresent(
                        root + ".module.kotlin.KotlinModule", beans.getBeanClassLoader())));
  }

  /** Where table set-up leaves a lazy DAO alone, so does the check. */
  @Bean
  @ConditionalOnClass(name = "com.mongodb.client.MongoCollection")
  StartupCheck stardaoIndexKeyCheck(DaoBeans daos, StardaoProperties properties) {
    boolean setsUp = properties.tables().init() != StardaoProperties.Tables.Init.NONE;
    return new IndexKeyCheck(() -> setsUp ? daos.all().values() : daos.existing());
  }

  @Bean
  TableInitializer stardaoTableInitializer(DaoBeans daos, StardaoProperties properties) {
    return new TableInitializer(daos, properties.tables().init());
  }

  private static @Nullable DaoObserver observer(ConfigurableListableBeanFactory beans) {
    if (BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, DaoObserver.class, true, false)
            .length
        == 0) {
      return null;
    }
    Supplier<DaoObserver> observer = new Lazy<>(() -> beans.getBean(DaoObserver.class));
    return new DaoObserver() {
      @Override
      public <T extends @Nullable Object> T observe(
          String store, Class<?> model, String operation, Supplier<T> call) {
        return observer.get().observe(store, model, operation, call);
      }
    };
  }
}
