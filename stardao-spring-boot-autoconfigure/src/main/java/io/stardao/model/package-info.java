/** What a model's properties are: their names, permissions and roles. */
@NullMarked
package io.stardao.model;

import org.jspecify.annotations.NullMarked;
