/**
 * The annotation processor behind {@code @AutoPartial}. It finds a model's properties as Jackson
 * will at run time, and writes the source of its partial.
 */
@NullMarked
package io.stardao.processor;

import org.jspecify.annotations.NullMarked;
