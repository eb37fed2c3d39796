package io.stardao.dao.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

@NoPauses
class BackoffTest {
  @Test
  void pausesGrowUpToTheirCeilingAndNoneFollowsTheLastAttempt() {
    List<Long> pauses = new ArrayList<>();
    Backoff.pauseWith(pauses::add);

    long retries = IntStream.rangeClosed(1, 20).takeWhile(Backoff.THROTTLING::pauseAfter).count();

    assertThat(retries).isEqualTo(7);
    assertThat(pauses).hasSize(7);
    assertThat(pauses.get(0)).isBetween(6L, 25L);
    assertThat(pauses.get(3)).isBetween(50L, 200L);
    assertThat(pauses.get(6)).isBetween(250L, 1000L);
  }
}
