/**
 * What a DAO does inside a transaction: it remembers the rows that it reads, and collects its
 * writes for one commit. Not API.
 */
@NullMarked
package io.stardao.dao.internal.transaction;

import org.jspecify.annotations.NullMarked;
