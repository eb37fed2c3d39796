/** The {@code MongoDatabase} bean, its part in transactions, and the embedded server. */
@NullMarked
package io.stardao.spring.mongodb;

import org.jspecify.annotations.NullMarked;
