/**
 * Runs a model's own code for a write, and reads the result: what the object holds, what it lacks,
 * and what kind of default it has. Nothing here looks at class files.
 */
@NullMarked
package io.stardao.model.internal.build;

import org.jspecify.annotations.NullMarked;
