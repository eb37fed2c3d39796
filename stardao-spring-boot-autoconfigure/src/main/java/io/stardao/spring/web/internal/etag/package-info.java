/** Sends versions as {@code ETag} headers, and reads {@code If-Match}. Not API. */
@NullMarked
package io.stardao.spring.web.internal.etag;

import org.jspecify.annotations.NullMarked;
