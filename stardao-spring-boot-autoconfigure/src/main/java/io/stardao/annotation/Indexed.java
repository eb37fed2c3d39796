package io.stardao.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares an index on this top-level property, so that {@code Dao.lookup} finds the rows that hold
 * a value. The property is a single value other than a boolean. Since DynamoDB has no empty keys,
 * no store accepts an empty string for any property of the index.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.RECORD_COMPONENT})
public @interface Indexed {

  /**
   * The name of a property that orders the rows. Without one, the store chooses. If it is optional,
   * the rows that lack it are left out of the look-up.
   */
  String sortBy() default "";

  /**
   * The names of up to three more single values, other than booleans, that lead the index. A
   * look-up gives each with {@code where}, except for the current tenant. Rows that lack one are
   * left out.
   */
  String[] within() default {};

  /** The name of the index, to adopt one that exists. By default it is named after its keys. */
  String name() default "";
}
