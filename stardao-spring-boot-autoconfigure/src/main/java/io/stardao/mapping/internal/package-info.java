/**
 * How one model and its partial are stored, whatever the store: the plan, and the compiler of its
 * codecs. Not API.
 */
@NullMarked
package io.stardao.mapping.internal;

import org.jspecify.annotations.NullMarked;
