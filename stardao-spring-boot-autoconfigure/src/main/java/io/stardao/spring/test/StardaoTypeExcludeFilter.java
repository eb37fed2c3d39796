package io.stardao.spring.test;

import io.stardao.dao.AuditorProvider;
import io.stardao.dao.Dao;
import io.stardao.dynamodb.AbstractDynamoDao;
import io.stardao.spring.DaoContextCustomizer;
import io.stardao.tenant.TenantProvider;
import io.stardao.validation.ModelValidator;
import java.io.IOException;
import java.util.Set;
import org.springframework.boot.jackson.JacksonComponent;
import org.springframework.boot.test.context.filter.annotation.StandardAnnotationCustomizableTypeExcludeFilter;
import org.springframework.core.type.classreading.MetadataReader;
import org.springframework.core.type.classreading.MetadataReaderFactory;
import tools.jackson.databind.JacksonModule;

/** Lets only DAOs and what they work with through the component scan. */
final class StardaoTypeExcludeFilter
    extends StandardAnnotationCustomizableTypeExcludeFilter<StardaoTest> {
  StardaoTypeExcludeFilter(Class<?> testClass) {
    super(testClass);
  }

  @Override
  protected Set<Class<?>> getKnownIncludes() {
    return Set.of(
        Dao.class,
        ModelValidator.class,
        AuditorProvider.class,
        TenantProvider.class,
        DaoContextCustomizer.class,
        JacksonModule.class,
        JacksonComponent.class);
  }

  /**
   * With the application's AWS settings, a DynamoDB DAO would create its table in a real account.
   */
  @Override
  protected boolean defaultInclude(MetadataReader candidate, MetadataReaderFactory readers)
      throws IOException {
    return super.defaultInclude(candidate, readers)
        && !isTypeOrAnnotated(candidate, readers, AbstractDynamoDao.class);
  }
}
