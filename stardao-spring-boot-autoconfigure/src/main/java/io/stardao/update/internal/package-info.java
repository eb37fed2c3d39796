/** The tree of changes inside an update or a create, and how changes combine. Not API. */
@NullMarked
package io.stardao.update.internal;

import org.jspecify.annotations.NullMarked;
