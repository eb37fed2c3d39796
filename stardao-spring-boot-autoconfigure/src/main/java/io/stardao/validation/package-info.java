/**
 * Checks creates and updates against a model's permissions, required properties and constraints.
 */
@NullMarked
package io.stardao.validation;

import org.jspecify.annotations.NullMarked;
