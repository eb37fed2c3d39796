package io.stardao.spring.test;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.test.context.SpringBootTestContextBootstrapper;
import org.springframework.test.context.MergedContextConfiguration;
import org.springframework.test.context.TestContextAnnotationUtils;
import org.springframework.test.context.support.TestPropertySourceUtils;

/** Puts the embedded server, in memory, in the place of the application's own connection. */
final class StardaoTestContextBootstrapper extends SpringBootTestContextBootstrapper {
  private static final String EMBEDDED = "spring.stardao.mongodb.embedded.enabled";
  private static final List<String> DEFAULTS =
      List.of(
          EMBEDDED + "=true",
          "spring.stardao.mongodb.embedded.path=",
          "spring.stardao.tables.init=create",
          "spring.mongodb.uri=",
          "spring.mongodb.host=",
          "spring.mongodb.port=");

  @Override
  protected String @Nullable [] getProperties(Class<?> testClass) {
    StardaoTest slice =
        TestContextAnnotationUtils.findMergedAnnotation(testClass, StardaoTest.class);
    return slice == null ? null : slice.properties();
  }

  @Override
  protected void processPropertySourceProperties(
      MergedContextConfiguration configuration, List<String> properties) {
    super.processPropertySourceProperties(configuration, properties);
    Object embedded =
        TestPropertySourceUtils.convertInlinedPropertiesToMap(properties.toArray(String[]::new))
            .get(EMBEDDED);
    if (!"false".equals(embedded)) {
      // First, so that the test's own properties replace them.
      properties.addAll(0, DEFAULTS);
    }
  }
}
