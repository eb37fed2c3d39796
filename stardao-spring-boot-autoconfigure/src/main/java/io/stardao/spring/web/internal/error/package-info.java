/** Turns exceptions into problem details, in the language of the request. Not API. */
@NullMarked
package io.stardao.spring.web.internal.error;

import org.jspecify.annotations.NullMarked;
