/**
 * What a DAO knows of its model, and the small interface that each store implements. Not API, but
 * the released signatures of {@code AbstractDao} name {@code Engine}, {@code Schema}, {@code Store}
 * and {@code StoreKind}, so those stay in this package.
 */
@NullMarked
package io.stardao.dao.internal;

import org.jspecify.annotations.NullMarked;
