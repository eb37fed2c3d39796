/** The tenant that is set on a thread. Not API. */
@NullMarked
package io.stardao.tenant.internal;

import org.jspecify.annotations.NullMarked;
