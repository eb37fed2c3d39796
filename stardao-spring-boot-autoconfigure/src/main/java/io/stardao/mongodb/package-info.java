/** The DAO base class for MongoDB, and the mapping between models and BSON. */
@NullMarked
package io.stardao.mongodb;

import org.jspecify.annotations.NullMarked;
