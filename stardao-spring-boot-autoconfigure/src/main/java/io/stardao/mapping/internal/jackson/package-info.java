/**
 * Stores the values that only Jackson can write, such as those with a serializer of their own. Not
 * API.
 */
@NullMarked
package io.stardao.mapping.internal.jackson;

import org.jspecify.annotations.NullMarked;
