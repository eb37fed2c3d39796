/**
 * Reads the changes of an update or a create from JSON, and writes them, with any version of
 * Jackson. Not API.
 */
@NullMarked
package io.stardao.update.internal.json;

import org.jspecify.annotations.NullMarked;
