/** An observation for each DAO call, and DynamoDB's health indicator. */
@NullMarked
package io.stardao.spring.actuate;

import org.jspecify.annotations.NullMarked;
