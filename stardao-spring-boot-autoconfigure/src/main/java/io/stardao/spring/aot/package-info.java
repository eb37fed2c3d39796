/** Runtime hints for ahead-of-time builds. */
@NullMarked
package io.stardao.spring.aot;

import org.jspecify.annotations.NullMarked;
