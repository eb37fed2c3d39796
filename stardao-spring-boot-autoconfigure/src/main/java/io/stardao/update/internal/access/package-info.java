/**
 * How the layers above reach what the public classes of {@code update} keep from users. Those
 * classes know nothing of this package. Not API.
 */
@NullMarked
package io.stardao.update.internal.access;

import org.jspecify.annotations.NullMarked;
