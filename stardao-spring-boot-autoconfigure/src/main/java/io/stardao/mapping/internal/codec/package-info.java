/** One codec for each kind of value, which writes its stored form and reads it back. Not API. */
@NullMarked
package io.stardao.mapping.internal.codec;

import org.jspecify.annotations.NullMarked;
