/**
 * Transactions over DAO calls, which behave the same on every store, and listeners that hear each
 * write inside them.
 */
@NullMarked
package io.stardao.transaction;

import org.jspecify.annotations.NullMarked;
