/**
 * The tree of changes inside an update, and reading it from JSON with any version of Jackson. Not
 * API.
 */
@NullMarked
package io.stardao.update.internal;

import org.jspecify.annotations.NullMarked;
