/** Loads, pages and look-ups, written once for all stores. Not API. */
@NullMarked
package io.stardao.dao.internal.read;

import org.jspecify.annotations.NullMarked;
