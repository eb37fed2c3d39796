/** Organizations: an AutoValue model with audit stamps, a nested address and a lookup by slug. */
@NullMarked
package io.stardao.demo.org;

import org.jspecify.annotations.NullMarked;
