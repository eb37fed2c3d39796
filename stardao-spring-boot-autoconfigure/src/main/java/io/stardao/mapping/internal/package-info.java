/**
 * The store-neutral mapping plan: a codec for each property, over a reader and a writer that each
 * store supplies. Not API.
 */
@NullMarked
package io.stardao.mapping.internal;

import org.jspecify.annotations.NullMarked;
