/** Moves rows out of a DAO to JSON Lines, back in, and from one DAO to another. */
@NullMarked
package io.stardao.transfer;

import org.jspecify.annotations.NullMarked;
