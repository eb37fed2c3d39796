/** The walk over changes behind the validator, and its use of Bean Validation. Not API. */
@NullMarked
package io.stardao.validation.internal;

import org.jspecify.annotations.NullMarked;
