/** Finds the handlers that would bypass a guard or hide an error. Not API. */
@NullMarked
package io.stardao.spring.web.internal.check;

import org.jspecify.annotations.NullMarked;
