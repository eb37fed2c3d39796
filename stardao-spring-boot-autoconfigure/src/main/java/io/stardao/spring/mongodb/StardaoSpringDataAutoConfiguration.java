package io.stardao.spring.mongodb;

import io.stardao.spring.internal.DaoBeans;
import io.stardao.spring.internal.StartupCheck;
import io.stardao.spring.internal.StartupWarning;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.data.mongodb.core.convert.MappingMongoConverter;

/**
 * Holds the application's Spring Data configuration against the models that share its collections.
 */
@AutoConfiguration(afterName = "io.stardao.spring.StardaoAutoConfiguration")
@ConditionalOnClass(MappingMongoConverter.class)
@ConditionalOnBean(DaoBeans.class)
public final class StardaoSpringDataAutoConfiguration {
  @Bean
  StartupCheck stardaoConverterCheck(DaoBeans daos, ConfigurableListableBeanFactory beans) {
    return new SpringDataCheck(daos, beans)::otherForms;
  }

  @Bean
  StartupWarning stardaoCallbackWarning(DaoBeans daos, ConfigurableListableBeanFactory beans) {
    return new SpringDataCheck(daos, beans)::hooks;
  }
}
