/** Spring MVC support: request bodies, {@code ETag} and {@code If-Match}, and problem details. */
@NullMarked
package io.stardao.spring.web;

import org.jspecify.annotations.NullMarked;
