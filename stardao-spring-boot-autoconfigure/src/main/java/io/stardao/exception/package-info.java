/** What a DAO throws. Every exception is an unchecked {@code DataException}, whatever the store. */
@NullMarked
package io.stardao.exception;

import org.jspecify.annotations.NullMarked;
