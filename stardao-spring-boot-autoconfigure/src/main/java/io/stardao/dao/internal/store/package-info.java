/**
 * What the DAO and a store say to each other: stored forms, planned writes, guards and outcomes.
 * Not API.
 */
@NullMarked
package io.stardao.dao.internal.store;

import org.jspecify.annotations.NullMarked;
