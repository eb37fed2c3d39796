/**
 * The embedded MongoDB-protocol server. mongo-java-server speaks the protocol and applies updates;
 * the rows, indexes, cursors and order of values are kept here, so that they are MongoDB's.
 */
@NullMarked
package io.stardao.spring.mongodb.internal.embedded;

import org.jspecify.annotations.NullMarked;
