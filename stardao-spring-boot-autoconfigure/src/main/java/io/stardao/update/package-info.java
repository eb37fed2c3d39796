/** Partial updates, which tell an absent value from a removed one, and their JSON form. */
@NullMarked
package io.stardao.update;

import org.jspecify.annotations.NullMarked;
