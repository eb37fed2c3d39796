package io.stardao.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a model's DAO read and write the names and forms of another mapper, nested values included,
 * so that both can serve one table at once. That mapper's annotations on the model are honoured.
 * What cannot be matched, such as a reference or a custom converter, is refused when the DAO is
 * built.
 *
 * <p>That mapper's rules decide which properties are stored. One that Jackson hides is kept, and no
 * client can set it.
 */
@Documented
@java.lang.annotation.Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface StoredLike {
  /** The mapper, in its default configuration. */
  Mapper value();

  /**
   * The zone in which Spring Data turns local dates and times into instants, such as {@code
   * Europe/Berlin}: that of the JVMs which run it. Empty means this JVM's.
   */
  String zone() default "";

  /**
   * Makes every property optional, at any depth, as the other mapper has it. The key stays
   * required, and so does a property with a not-null annotation or constraint, such as
   * {@code @NotNull} or {@code @NotBlank}. A primitive that is left out keeps its initial value.
   */
  boolean optionalByDefault() default false;

  /** The mappers whose tables can be shared. */
  enum Mapper {
    /** Spring Data MongoDB. */
    SPRING_DATA,
    /** The DynamoDB Enhanced Client of the AWS SDK. */
    ENHANCED_CLIENT
  }
}
