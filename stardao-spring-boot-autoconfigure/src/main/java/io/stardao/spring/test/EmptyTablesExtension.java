package io.stardao.spring.test;

import io.stardao.dao.Dao;
import io.stardao.memory.InMemoryDao;
import io.stardao.spring.internal.DaoBeans;
import io.stardao.spring.internal.EmbeddedStore;
import io.stardao.tenant.Tenants;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.springframework.context.ApplicationContext;
import org.springframework.test.context.TestContextAnnotationUtils;
import org.springframework.test.context.junit.jupiter.SpringExtension;

/** Empties the tables before each test, and before its {@code @BeforeEach} methods. */
final class EmptyTablesExtension implements BeforeEachCallback {
  @Override
  public void beforeEach(ExtensionContext test) {
    ApplicationContext context = SpringExtension.getApplicationContext(test);
    StardaoTest slice =
        TestContextAnnotationUtils.findMergedAnnotation(
            test.getRequiredTestClass(), StardaoTest.class);
    boolean external = slice != null && slice.emptyExternalTables();
    context.getBeanProvider(EmbeddedStore.class).forEach(EmbeddedStore::emptyIfInMemory);
    for (Dao<?, ?, ?, ?> dao : context.getBean(DaoBeans.class).all().values()) {
      if (external || dao instanceof InMemoryDao) {
        Tenants.runAcross(dao::dropAndInitTable);
      }
    }
  }
}
