/** Shows updates, creates, pages and their errors in springdoc's OpenAPI document. */
@NullMarked
package io.stardao.spring.openapi;

import org.jspecify.annotations.NullMarked;
