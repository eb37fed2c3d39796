package io.stardao.dao.internal;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** When a write happens and who makes it. */
public record Stamp(Instant at, @Nullable Object by) {}
