package io.stardao.demo.order;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;

/** The last number of a sequence. */
@AutoPartial
public record Counter(@Id String name, long last) {}
