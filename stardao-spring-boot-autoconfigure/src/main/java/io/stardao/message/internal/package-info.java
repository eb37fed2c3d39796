/**
 * What the library tells a client, with the keys by which an application translates it. Not API.
 */
@NullMarked
package io.stardao.message.internal;

import org.jspecify.annotations.NullMarked;
