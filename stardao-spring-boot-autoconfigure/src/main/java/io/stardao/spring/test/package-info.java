/** The {@code @StardaoTest} slice. It needs {@code spring-boot-starter-test}. */
@NullMarked
package io.stardao.spring.test;

import org.jspecify.annotations.NullMarked;
