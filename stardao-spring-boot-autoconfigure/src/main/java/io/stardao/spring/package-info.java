/**
 * The Spring Boot auto-configuration that every store shares: the DAOs' context, the validator,
 * Jackson and table set-up.
 */
@NullMarked
package io.stardao.spring;

import org.jspecify.annotations.NullMarked;
