/**
 * What Kotlin's classes need beyond Java's: nullness, default arguments and value classes. Not API.
 */
@NullMarked
package io.stardao.model.internal.kotlin;

import org.jspecify.annotations.NullMarked;
