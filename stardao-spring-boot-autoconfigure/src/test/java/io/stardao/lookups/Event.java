package io.stardao.lookups;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.annotation.Indexed;
import java.util.Optional;
import java.util.Random;

/** A model with a compound index. */
@AutoPartial
record Event(
    @Id long id,
    String site,
    Optional<Integer> floor,
    @Indexed(
            within = {"site", "floor"},
            sortBy = "at")
        String kind,
    int at,
    boolean loud) {
  static PartialEvent random(Random random, long id) {
    PartialEvent.Builder event =
        PartialEvent.builder()
            .id(id)
            .site("s" + random.nextInt(2))
            .kind("k" + random.nextInt(2))
            .at(random.nextInt(4))
            .loud(random.nextBoolean());
    return (random.nextInt(5) == 0 ? event : event.floor(random.nextInt(2))).build();
  }
}
