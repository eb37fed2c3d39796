/** A DAO that keeps its rows in memory, for unit tests of the code that uses DAOs. */
@NullMarked
package io.stardao.memory;

import org.jspecify.annotations.NullMarked;
