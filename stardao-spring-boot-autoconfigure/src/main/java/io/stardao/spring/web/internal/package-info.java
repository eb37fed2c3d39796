/** What the parameters of a handler ask for, which every web concern reads. Not API. */
@NullMarked
package io.stardao.spring.web.internal;

import org.jspecify.annotations.NullMarked;
