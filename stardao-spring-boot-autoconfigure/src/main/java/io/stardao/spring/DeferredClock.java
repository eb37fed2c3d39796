package io.stardao.spring;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.function.Supplier;

/** Stands in for a clock that is looked up at first use. */
final class DeferredClock extends Clock {
  private final Supplier<Clock> clock;

  DeferredClock(Supplier<Clock> clock) {
    this.clock = clock;
  }

  @Override
  public ZoneId getZone() {
    return clock.get().getZone();
  }

  @Override
  public Clock withZone(ZoneId zone) {
    return clock.get().withZone(zone);
  }

  @Override
  public Instant instant() {
    return clock.get().instant();
  }
}
