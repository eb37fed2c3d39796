/**
 * The transaction that is open on a thread, and the runs of its function. It knows no store. Not
 * API.
 */
@NullMarked
package io.stardao.transaction.internal;

import org.jspecify.annotations.NullMarked;
