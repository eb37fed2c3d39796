/** An inventory: a record model, hand-written paged queries and a rule that lives in a service. */
@NullMarked
package io.stardao.demo.product;

import org.jspecify.annotations.NullMarked;
