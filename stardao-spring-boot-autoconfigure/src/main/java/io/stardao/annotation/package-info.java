/** The annotations that describe a model. They work on a record component, a getter or a field. */
@NullMarked
package io.stardao.annotation;

import org.jspecify.annotations.NullMarked;
