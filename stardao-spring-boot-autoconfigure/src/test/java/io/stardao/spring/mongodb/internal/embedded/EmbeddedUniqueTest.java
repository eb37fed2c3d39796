package io.stardao.spring.mongodb.internal.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import io.stardao.annotation.Id;
import io.stardao.annotation.Unique;
import io.stardao.dao.Dao;
import io.stardao.dao.UniqueContract;
import io.stardao.exception.DataConflictException;
import io.stardao.mongodb.AbstractMongoDao;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedUniqueTest extends UniqueContract {
  @AutoClose("destroy")
  private static final EmbeddedMongo SERVER = EmbeddedMongo.inMemory("test");

  @AutoClose
  private static final MongoClient CLIENT = MongoClients.create(SERVER.getConnectionString());

  record Seat(@Id long id, String hall, @Unique(within = "hall") @Nullable String guest) {}

  @Override
  protected <M> Dao<M, M, Long, String> dao(Class<M> model) {
    return dao(model, CLIENT, UUID.randomUUID().toString());
  }

  private static <M> Dao<M, M, Long, String> dao(Class<M> model, MongoClient client, String name) {
    Dao<M, M, Long, String> dao =
        new AbstractMongoDao<>(model, model, client.getDatabase("test").getCollection(name)) {};
    dao.initTable();
    return dao;
  }

  @Test
  void emptyingTheServerFreesTheValuesAndKeepsTheRule() {
    Dao<Seat, Seat, Long, String> seats = dao(Seat.class);
    seats.create(new Seat(1, "a", "ann"));

    SERVER.emptyIfInMemory();

    seats.create(new Seat(2, "a", "ann"));
    assertThatExceptionOfType(DataConflictException.class)
        .isThrownBy(() -> seats.create(new Seat(3, "a", "ann")));
  }

  @Test
  void aPartialIndexInAFileHoldsAfterARestart(@TempDir Path folder) {
    for (long start = 0; start < 2; start++) {
      EmbeddedMongo server = EmbeddedMongo.inFile(folder.resolve("data.mv"), "test");
      try (MongoClient client = MongoClients.create(server.getConnectionString())) {
        Dao<Seat, Seat, Long, String> seats = dao(Seat.class, client, "seats");
        seats.createAll(
            List.of(new Seat(start + 1, "a", null), new Seat(start + 10, "a", "guest" + start)));

        assertThatExceptionOfType(DataConflictException.class)
            .isThrownBy(() -> seats.create(new Seat(99, "a", "guest0")));
        assertThat(seats.streamAll()).hasSize(2 + 2 * (int) start);
      } finally {
        server.destroy();
      }
    }
  }
}
