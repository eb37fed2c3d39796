/**
 * The reader and the writer of stored values that each store implements, and stored values as plain
 * Java trees. Not API.
 */
@NullMarked
package io.stardao.mapping.internal.tree;

import org.jspecify.annotations.NullMarked;
