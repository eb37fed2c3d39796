/**
 * What all stores share, written once, and the small interface that each store implements. Not API.
 */
@NullMarked
package io.stardao.dao.internal;

import org.jspecify.annotations.NullMarked;
