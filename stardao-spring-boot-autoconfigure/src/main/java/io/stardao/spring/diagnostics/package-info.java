/** Failure analyzers, which turn a failed start into a cause and an action. */
@NullMarked
package io.stardao.spring.diagnostics;

import org.jspecify.annotations.NullMarked;
