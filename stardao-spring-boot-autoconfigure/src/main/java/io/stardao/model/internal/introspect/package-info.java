/** Finds the properties of a class and their types, by asking Jackson. Not API. */
@NullMarked
package io.stardao.model.internal.introspect;

import org.jspecify.annotations.NullMarked;
