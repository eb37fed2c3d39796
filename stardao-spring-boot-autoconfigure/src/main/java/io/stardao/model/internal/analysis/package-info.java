/**
 * Reads class files to find the properties that a model's own code depends on. The answer only lets
 * a write skip a read; it never decides what is stored.
 */
@NullMarked
package io.stardao.model.internal.analysis;

import org.jspecify.annotations.NullMarked;
