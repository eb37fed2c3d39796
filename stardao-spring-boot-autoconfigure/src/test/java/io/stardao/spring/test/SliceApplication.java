package io.stardao.spring.test;

import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.PropertySource;

/** The application of the slice's tests. */
@SpringBootApplication
@PropertySource("classpath:io/stardao/spring/test/slice.properties")
class SliceApplication {}
