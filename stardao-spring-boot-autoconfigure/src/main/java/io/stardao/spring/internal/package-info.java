/** What the Spring packages share. No part of the API. */
@NullMarked
package io.stardao.spring.internal;

import org.jspecify.annotations.NullMarked;
