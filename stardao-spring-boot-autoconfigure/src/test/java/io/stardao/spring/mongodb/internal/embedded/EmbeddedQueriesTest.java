package io.stardao.spring.mongodb.internal.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexOptions;
import de.bwaldvogel.mongo.MongoServer;
import io.stardao.annotation.Id;
import io.stardao.annotation.Indexed;
import io.stardao.dao.Dao;
import io.stardao.dao.Lookup;
import io.stardao.dao.Results;
import io.stardao.model.FieldRef;
import io.stardao.mongodb.AbstractMongoDao;
import java.lang.reflect.Proxy;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bson.Document;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class EmbeddedQueriesTest {
  private static final int ROWS = 3000;

  record Score(@Id long id, @Indexed(sortBy = "points") String game, double points) {}

  private static final FieldRef<Score, String> GAME =
      FieldRef.of(Score.class, "game", String.class);

  private final AtomicInteger rowsRead = new AtomicInteger();
  private volatile Instant now = Instant.parse("2026-01-01T00:00:00Z");

  @AutoClose("shutdownNow")
  private final MongoServer server = new MongoServer(new CountingBackend());

  @AutoClose private final MongoClient client = MongoClients.create(bind(server));

  private final MongoCollection<Document> table = client.getDatabase("test").getCollection("rows");
  private final Dao<Score, Score, Long, String> scores =
      new AbstractMongoDao<>(Score.class, Score.class, table) {};

  @Test
  void walkingATableReadsEachRowAFewTimesAtMost() {
    scores.initTable();
    List<Long> ids = LongStream.rangeClosed(1, ROWS).boxed().toList();
    scores.createAll(ids.stream().map(id -> new Score(id, "go", id % 7)).toList());
    Lookup<Score> go = scores.lookup(GAME, "go");

    assertWalksOnce(() -> scores.streamAll().toList());
    assertWalksOnce(() -> go.stream().toList());
    assertWalksOnce(() -> pages(cursor -> scores.list(cursor, 50)));
    assertWalksOnce(() -> pages(cursor -> go.page(cursor, 50)));
    assertWalksOnce(() -> pages(cursor -> go.descending().page(cursor, 50)));
    assertWalksOnce(() -> List.copyOf(scores.loadAll(ids).values()));
    assertWalksOnce(() -> table.find(Filters.in("_id", ids)).into(new ArrayList<>()));
  }

  @Test
  void aCursorReadsNoRowBeforeItIsAskedFor() {
    table.insertMany(Stream.generate(Document::new).limit(ROWS).toList());
    rowsRead.set(0);

    table.find().batchSize(10).cursor().close();

    assertThat(rowsRead).hasValue(11);
  }

  @Test
  void pagesEndWhereASortValueIsNan() {
    scores.initTable();
    List<Double> points = List.of(Double.NaN, 1.0, Double.NaN, Double.NEGATIVE_INFINITY);
    for (int id = 0; id < points.size(); id++) {
      table.insertOne(
          new Document("_id", id).append("game", "go").append("points", points.get(id)));
    }

    assertThat(pages(cursor -> scores.lookup(GAME, "go").page(cursor, 1)))
        .extracting(Score::id)
        .containsExactly(0L, 2L, 3L, 1L);
  }

  @Test
  void anExpiredRowIsRemovedSoonButNotAtOnce() {
    table.createIndex(new Document("at", 1), new IndexOptions().expireAfter(60L, TimeUnit.SECONDS));
    table.insertMany(
        List.of(
            new Document("_id", "past").append("at", Date.from(now.minusSeconds(61))),
            new Document("_id", "future").append("at", Date.from(now)),
            new Document("_id", "no date").append("at", 5)));
    assertThat(table.countDocuments()).isEqualTo(3);

    now = now.plusSeconds(2);
    assertThat(table.distinct("_id", String.class)).containsExactlyInAnyOrder("future", "no date");

    now = now.plusSeconds(60);
    assertThat(table.distinct("_id", String.class)).containsExactly("no date");
  }

  private void assertWalksOnce(Supplier<List<?>> walk) {
    rowsRead.set(0);
    assertThat(walk.get()).hasSize(ROWS);
    assertThat(rowsRead).hasValueBetween(ROWS, 3 * ROWS);
  }

  private static <T> List<T> pages(Function<@Nullable String, Results<T, String>> read) {
    List<T> rows = new ArrayList<>();
    String cursor = null;
    do {
      Results<T, String> page = read.apply(cursor);
      rows.addAll(page.getData());
      cursor = page.getNext();
    } while (cursor != null && rows.size() <= ROWS);
    return rows;
  }

  private static String bind(MongoServer server) {
    server.bind("127.0.0.1", 0);
    return server.getConnectionString();
  }

  /** The in-memory backend, on the test's clock, with a count of the rows that it reads. */
  private final class CountingBackend extends EmbeddedBackend {
    private final InMemoryBackend memory = new InMemoryBackend(Clock.systemUTC());

    CountingBackend() {
      super(new TestClock());
    }

    @Override
    Rows openRows(String namespace) {
      Rows rows = memory.openRows(namespace);
      return (Rows)
          Proxy.newProxyInstance(
              Rows.class.getClassLoader(),
              new Class<?>[] {Rows.class},
              (proxy, method, arguments) -> {
                if (namespace.equals("test.rows") && method.getName().equals("get")) {
                  rowsRead.incrementAndGet();
                }
                return method.invoke(rows, arguments);
              });
    }

    @Override
    long fileSize() {
      return 0;
    }
  }

  private final class TestClock extends Clock {
    @Override
    public Instant instant() {
      return now;
    }

    @Override
    public ZoneId getZone() {
      return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
      throw new UnsupportedOperationException();
    }
  }
}
