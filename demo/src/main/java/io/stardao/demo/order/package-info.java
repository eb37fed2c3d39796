/** Orders: a transaction over several rows, a sequence, and an idempotent POST. */
@NullMarked
package io.stardao.demo.order;

import org.jspecify.annotations.NullMarked;
