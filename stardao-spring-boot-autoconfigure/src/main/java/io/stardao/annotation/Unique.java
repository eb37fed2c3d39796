package io.stardao.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * No two rows may hold the same value in this top-level property. Absent values never collide. A
 * duplicate is a {@code DataConflictException} that names the field, and {@code Dao.lookup} finds
 * the row that holds a value.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.RECORD_COMPONENT})
public @interface Unique {

  /**
   * The name of a property that scopes the rule: only rows that share its value can collide. A row
   * that has no value there collides with none.
   */
  String within() default "";

  /**
   * The name of the property that a duplicate's conflict names, in place of this one. It is for a
   * key that the model derives from that property, and that no client ever sends.
   */
  String reportAs() default "";
}
