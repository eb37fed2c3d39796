package com.example.orgs;

import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.memory.InMemoryDao;
import org.junit.jupiter.api.Test;

class TeamTest {
  @Test
  void aLombokModelIsBuiltByItsBuilder() {
    var teams = new InMemoryDao<Team, PartialTeam, String, String>(Team.class, PartialTeam.class);

    teams.create(PartialTeam.builder().id("core").name("Core").build());

    assertThat(teams.load("core")).isEqualTo(Team.builder().id("core").name("Core").build());
  }
}
