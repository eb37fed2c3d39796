/** A small REST service that runs on MongoDB or DynamoDB with the same controllers and services. */
@NullMarked
package io.stardao.demo;

import org.jspecify.annotations.NullMarked;
