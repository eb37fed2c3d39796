package io.stardao.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a {@code long} or {@code int} that is 1 on create and rises by one in every update. A row
 * without it counts as 0.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.RECORD_COMPONENT})
public @interface Version {
  /**
   * Starts a {@code long} version at a random number below 2^52, and not at 1. Choose it if ids can
   * be used again after a delete, so that an old {@code ETag} never matches a new row.
   */
  boolean randomStart() default false;
}
