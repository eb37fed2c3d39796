/** The Jackson 3 module, and short JSON for tests. */
@NullMarked
package io.stardao.jackson;

import org.jspecify.annotations.NullMarked;
