/**
 * What Jackson says a class consists of, and fast ways to take one apart and build one. Not API.
 */
@NullMarked
package io.stardao.model.internal;

import org.jspecify.annotations.NullMarked;
