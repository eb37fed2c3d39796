/**
 * The description of a model, which everything else reads: its properties, their types and roles,
 * and how to take an instance apart and build one. Not API.
 */
@NullMarked
package io.stardao.model.internal;

import org.jspecify.annotations.NullMarked;
