/** Reads request bodies that hold updates and creates, within their limits. Not API. */
@NullMarked
package io.stardao.spring.web.internal.body;

import org.jspecify.annotations.NullMarked;
