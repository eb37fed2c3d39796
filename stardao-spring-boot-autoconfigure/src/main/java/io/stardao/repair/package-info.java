/** Finds and mends the rows that a change of the model has left behind. */
@NullMarked
package io.stardao.repair;

import org.jspecify.annotations.NullMarked;
