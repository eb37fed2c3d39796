/** Gives DAOs their MongoDB client, which transactions over several rows need. */
@NullMarked
package io.stardao.mongodb.client;

import org.jspecify.annotations.NullMarked;
