package io.stardao.manual;

import static io.stardao.manual.PartialIssue.AGENT;
import static io.stardao.manual.PartialIssue.PROJECT;
import static io.stardao.manual.PartialIssue.STATUS;
import static io.stardao.manual.PartialIssue.TAGS;
import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.CreatedAt;
import io.stardao.annotation.Id;
import io.stardao.annotation.Indexed;
import io.stardao.dao.Dao;
import io.stardao.dao.Lookup;
import io.stardao.dao.Results;
import io.stardao.memory.InMemoryDao;
import io.stardao.update.Update;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class FiltersExampleTest {
  // docs:start model
  @AutoPartial
  record Issue(
      @Id UUID id,
      String project,
      @Indexed(within = "project", sortBy = "createdAt") String status,
      Optional<String> agent,
      Set<String> tags,
      @CreatedAt Instant createdAt) {}

  // docs:end model

  @Test
  void theUnassignedBugsOfOneProjectAreGivenToAnAgent() {
    Dao<Issue, PartialIssue, UUID, String> issues =
        new InMemoryDao<>(Issue.class, PartialIssue.class);
    PartialIssue bug =
        PartialIssue.builder().project("web").status("open").tags(Set.of("bug")).build();
    issues.createAll(
        List.of(bug, bug.toBuilder().project("app").build(), bug.toBuilder().agent("bob").build()));

    // docs:start filters
    Lookup<Issue> waiting =
        issues
            .lookup(STATUS, "open")
            .where(PROJECT, "web")
            .whereAbsent(AGENT)
            .whereContains(TAGS, "bug");
    Results<Issue, String> firstPage = waiting.page(null, 20);
    // docs:end filters
    // docs:start update-all
    long assigned = issues.updateAll(waiting, Update.set(AGENT, "ann"));
    // docs:end update-all

    assertThat(firstPage.getData()).hasSize(1);
    assertThat(assigned).isOne();
  }
}
