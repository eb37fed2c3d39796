package io.stardao.spring.test;

import static org.assertj.core.api.Assertions.assertThat;

import de.bwaldvogel.mongo.MongoServer;
import io.stardao.spring.OrgDao;
import io.stardao.testing.Org;
import io.stardao.testing.TestMongo;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

/** A server that the test started is one that the slice did not. */
@StardaoTest
@DirtiesContext
class ExternalServerSliceTest {
  private static MongoServer server;

  @BeforeAll
  static void start() {
    server = TestMongo.startServer();
  }

  @AfterAll
  static void stop() {
    server.shutdownNow();
  }

  @DynamicPropertySource
  static void connection(DynamicPropertyRegistry properties) {
    properties.add("spring.mongodb.uri", () -> server.getConnectionString() + "/shop");
  }

  @RepeatedTest(2)
  void rowsAreKept(@Autowired OrgDao orgs, RepetitionInfo run) {
    orgs.create(Org.acme().slug("run " + run.getCurrentRepetition()).build());

    assertThat(orgs.iterateAll()).hasSize(run.getCurrentRepetition());
  }

  @Nested
  @StardaoTest(emptyExternalTables = true)
  class WhenTheTestSaysSo {
    @RepeatedTest(2)
    void rowsAreDeleted(@Autowired OrgDao orgs) {
      assertThat(orgs.iterateAll()).isEmpty();
      orgs.create(Org.acme().build());
    }
  }
}
