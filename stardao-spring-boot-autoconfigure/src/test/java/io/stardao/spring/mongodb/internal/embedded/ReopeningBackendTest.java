package io.stardao.spring.mongodb.internal.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import de.bwaldvogel.mongo.MongoServer;
import io.stardao.dao.Dao;
import io.stardao.dao.Member;
import io.stardao.exception.DataConflictException;
import io.stardao.mongodb.AbstractMongoDao;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReopeningBackendTest {

  @Test
  void afterItsStoreHasFailedTheServerGoesOnWithEveryAcknowledgedWrite(@TempDir Path folder) {
    ReopeningBackend backend = new ReopeningBackend(folder.resolve("data.mv"));
    MongoServer server = new MongoServer(backend);
    server.bind("127.0.0.1", 0);
    try (MongoClient client = MongoClients.create(server.getConnectionString())) {
      Dao<Member, Member, Long, String> members =
          new AbstractMongoDao<>(
              Member.class, Member.class, client.getDatabase("test").getCollection("member")) {};
      Member ann = members.create(Member.of(1, "ann"));

      // What H2 does to itself when memory runs out in a commit.
      backend.current().getMvStore().closeImmediately();

      Member bob = members.create(Member.of(2, "bob"));
      assertThat(members.streamAll()).containsExactly(ann, bob);
      assertThatExceptionOfType(DataConflictException.class)
          .isThrownBy(() -> members.create(Member.of(3, "ann")));
    } finally {
      server.shutdownNow();
    }
  }
}
