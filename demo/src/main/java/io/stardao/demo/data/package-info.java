/** Moves rows in and out: the seed rows, and the export and import options. */
@NullMarked
package io.stardao.demo.data;

import org.jspecify.annotations.NullMarked;
