package io.stardao.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;

/**
 * Leaves a test out of the run {@link WithoutClassFiles}, such as one that counts saved requests.
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@DisabledIfSystemProperty(
    named = "java.system.class.loader",
    matches = ".*WithoutClassFiles",
    disabledReason = "It belongs to the run with class files")
public @interface NeedsClassFiles {}
