/** Stardao in Jersey and Dropwizard: update bodies on Jackson 2, and exceptions as HTTP answers. */
@NullMarked
package io.stardao.jersey;

import org.jspecify.annotations.NullMarked;
