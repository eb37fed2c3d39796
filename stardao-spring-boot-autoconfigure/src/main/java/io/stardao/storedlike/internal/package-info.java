/**
 * The rules by which Spring Data MongoDB and the DynamoDB Enhanced Client store a class, for
 * {@code @StoredLike}. Not API.
 */
@NullMarked
package io.stardao.storedlike.internal;

import org.jspecify.annotations.NullMarked;
