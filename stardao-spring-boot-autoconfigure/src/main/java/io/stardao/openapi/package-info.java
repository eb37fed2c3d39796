/** OpenAPI schemas for models, updates, creates and pages, on swagger-core and without Spring. */
@NullMarked
package io.stardao.openapi;

import org.jspecify.annotations.NullMarked;
