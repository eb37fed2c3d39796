package io.stardao.lookups;

import static java.util.Objects.requireNonNullElse;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.annotation.Indexed;
import io.stardao.annotation.Unique;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.Version;
import jakarta.validation.constraints.Max;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A model whose indexes every local server can serve. */
@AutoPartial
record Task(
    @Id long id,
    @Updatable @Indexed(sortBy = "rank") String state,
    @Updatable int rank,
    @Indexed(sortBy = "due") Optional<String> agent,
    Optional<Instant> due,
    @Updatable @Nullable Priority priority,
    @Nullable Boolean urgent,
    Optional<BigDecimal> price,
    Optional<Set<String>> tags,
    @Unique Optional<String> code,
    Optional<@Max(10) Integer> votes,
    Optional<Map<String, String>> labels,
    @Version long version) {
  enum Priority {
    LOW,
    NORMAL,
    HIGH
  }

  Task {
    priority = requireNonNullElse(priority, Priority.NORMAL);
  }

  static PartialTask.Builder open(long id) {
    return PartialTask.builder().id(id).state("open").rank((int) id);
  }
}
