/** The error answers and headers of operations. No part of the API. */
@NullMarked
package io.stardao.openapi.internal;

import org.jspecify.annotations.NullMarked;
