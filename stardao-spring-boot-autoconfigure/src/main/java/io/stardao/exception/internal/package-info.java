/** Makes text safe to put into an exception. Not API. */
@NullMarked
package io.stardao.exception.internal;

import org.jspecify.annotations.NullMarked;
