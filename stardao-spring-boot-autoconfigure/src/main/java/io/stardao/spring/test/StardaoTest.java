package io.stardao.spring.test;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.test.autoconfigure.OverrideAutoConfiguration;
import org.springframework.boot.test.autoconfigure.json.AutoConfigureJson;
import org.springframework.boot.test.context.filter.annotation.TypeExcludeFilters;
import org.springframework.context.annotation.ComponentScan.Filter;
import org.springframework.core.annotation.AliasFor;
import org.springframework.test.context.BootstrapWith;
import org.springframework.test.context.junit.jupiter.SpringExtension;

/**
 * A test of DAOs alone. Its context holds the DAO beans, the validator and Jackson, on an embedded
 * MongoDB-protocol server whose tables are empty before each test. That server needs {@code
 * de.bwaldvogel:mongo-java-server} on the class path.
 *
 * <p>The application's own {@code spring.mongodb} connection is ignored. One that the test gives,
 * in {@link #properties()}, a {@code @DynamicPropertySource} or a {@code @ServiceConnection}, is
 * used, and is emptied only with {@link #emptyExternalTables()}.
 *
 * <p>DynamoDB DAOs are not scanned and no AWS client is made. To test one, {@code @Import} it with
 * a {@code DynamoDbClient} bean of the test's own.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@BootstrapWith(StardaoTestContextBootstrapper.class)
@ExtendWith({SpringExtension.class, EmptyTablesExtension.class})
@OverrideAutoConfiguration(enabled = false)
@TypeExcludeFilters(StardaoTypeExcludeFilter.class)
@AutoConfigureJson
@ImportAutoConfiguration
public @interface StardaoTest {
  /** Properties, as {@code key=value}, to add to the test's environment. */
  String[] properties() default {};

  /**
   * Whether to drop and create again, before each test, the tables of DAOs on a server that the
   * test context did not start in memory. <b>This destroys their data.</b>
   */
  boolean emptyExternalTables() default false;

  /**
   * Whether to scan for DAOs, {@code ModelValidator}s, {@code AuditorProvider}s, {@code
   * DaoContextCustomizer}s and Jackson's modules and components.
   */
  boolean useDefaultFilters() default true;

  /** Further components to scan for. */
  Filter[] includeFilters() default {};

  /** Components to leave out. */
  Filter[] excludeFilters() default {};

  /** Auto-configurations to leave out. */
  @AliasFor(annotation = ImportAutoConfiguration.class, attribute = "exclude")
  Class<?>[] excludeAutoConfiguration() default {};
}
