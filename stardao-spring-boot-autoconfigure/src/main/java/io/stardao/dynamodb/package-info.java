/** The DAO base class for DynamoDB, and the mapping between models and items. */
@NullMarked
package io.stardao.dynamodb;

import org.jspecify.annotations.NullMarked;
